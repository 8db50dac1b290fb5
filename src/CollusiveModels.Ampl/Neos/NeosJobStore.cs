using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using CollusiveModels.Files;

namespace CollusiveModels.Ampl;

/// <summary>The folder of job records, one JSON file each, which only their owner can read.</summary>
internal sealed partial class NeosJobStore(string folder)
{
    private const int Version = 1;

    /// <summary>Fails now, and not after NEOS has accepted a job, if records cannot be saved.</summary>
    public void RequireWritable()
    {
        try
        {
            Directory.CreateDirectory(folder);
            File.Create(Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp"), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ModelException($"No job was submitted, because its record could not be saved in {folder}: {error.Message} "
                + $"Set {NeosSettings.JobFolderVariable} or NeosSettings.JobFolder to a folder that you can write.", error);
        }
    }

    /// <summary>Saves the record. If that fails after all, the error carries what it would have held.</summary>
    public void Save(NeosJob job)
    {
        try
        {
            AtomicFile.Write(PathOf(job.Number), stream =>
            {
                if (!OperatingSystem.IsWindows() && stream is FileStream file)
                    File.SetUnixFileMode(file.SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.UserWrite);
                JsonSerializer.Serialize(stream, new Record(Version, job), RecordContext.Default.Record);
            });
        }
        catch (IOException error)
        {
            throw new NeosException(
                $"{job} is submitted, but its record was not saved: {error.Message} Its password is {job.Password}.", error);
        }
    }

    public NeosJob? Find(int number) => File.Exists(PathOf(number)) ? Load(PathOf(number)) : null;

    /// <summary>The numbers of the saved jobs, in order.</summary>
    public List<int> Numbers() => !Directory.Exists(folder) ? [] : [.. Directory.EnumerateFiles(folder, "*.json")
        .Select(path => NumberText.TryParse(Path.GetFileNameWithoutExtension(path), out int number) ? number : 0)
        .Where(number => number > 0).Order()];

    private string PathOf(int number) => Path.Combine(folder, number.ToString(CultureInfo.InvariantCulture) + ".json");

    private static NeosJob Load(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(InputFile.ReadBytes(path));
            if (document.RootElement.GetProperty("version").GetInt32() is var version and not Version)
            {
                throw new ModelException(
                    $"The job record {path} has version {version}, and this release reads {Version}. Upgrade it.");
            }

            return document.Deserialize(RecordContext.Default.Record)!.Job;
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new ModelException(
                $"The job record {path} is damaged. Take the password from the email that NEOS sent.", error);
        }
    }

    private sealed record Record(int Version, NeosJob Job);

    [JsonSourceGenerationOptions(JsonSerializerDefaults.Web, WriteIndented = true, UseStringEnumConverter = true,
        RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(Record))]
    private sealed partial class RecordContext : JsonSerializerContext;
}
