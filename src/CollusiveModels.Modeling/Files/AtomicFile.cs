using System.Text;

namespace CollusiveModels.Files;

/// <summary>Writes a file so that a reader, or a crash, finds the old content or the new and never a part.</summary>
internal static class AtomicFile
{
    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write)
    {
        var target = Path.GetFullPath(path);
        var folder = Path.GetDirectoryName(target);
        if (Directory.Exists(target))
            throw new IOException($"Cannot write {path}: it is a folder. Give a file name.");
        if (!Directory.Exists(folder))
            throw new DirectoryNotFoundException($"Cannot write {path}: the folder {folder} does not exist. Create it first.");

        var draft = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write)) write(stream);
            File.Move(draft, target, overwrite: true);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException($"Cannot write {path}: permission is denied. Choose another folder.", error);
        }
        finally
        {
            if (File.Exists(draft)) File.Delete(draft);
        }
    }
}
