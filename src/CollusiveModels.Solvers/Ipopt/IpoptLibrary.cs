using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace CollusiveModels.Solvers.Ipopt;

/// <summary>
/// Ipopt's C interface, loaded at run time. Its booleans are four bytes up to 3.13 and one byte from 3.14, so they are received
/// as bytes and returned as integers, which suits both.
/// </summary>
internal sealed unsafe class IpoptLibrary
{
    private const string PathVariable = "COLLUSIVE_IPOPT_LIBRARY";

    private static readonly ConcurrentDictionary<string, IpoptLibrary> Loaded = [];

    public readonly delegate* unmanaged[Cdecl]<int, double*, double*, int, double*, double*, int, int, int,
        void*, void*, void*, void*, void*, nint> CreateProblem;
    public readonly delegate* unmanaged[Cdecl]<nint, void> FreeProblem;
    public readonly delegate* unmanaged[Cdecl]<nint, byte*, byte*, byte> AddTextOption;
    public readonly delegate* unmanaged[Cdecl]<nint, byte*, double, byte> AddNumberOption;
    public readonly delegate* unmanaged[Cdecl]<nint, byte*, int, byte> AddIntegerOption;
    public readonly delegate* unmanaged[Cdecl]<nint, void*, byte> SetIntermediateCallback;
    public readonly delegate* unmanaged[Cdecl]<nint, double*, double*, double*, double*, double*, double*, nint, int> Solve;

    private IpoptLibrary(nint handle)
    {
        void* Export(string name) => (void*)NativeLibrary.GetExport(handle, name);
        CreateProblem = (delegate* unmanaged[Cdecl]<int, double*, double*, int, double*, double*, int, int, int,
            void*, void*, void*, void*, void*, nint>)Export("CreateIpoptProblem");
        FreeProblem = (delegate* unmanaged[Cdecl]<nint, void>)Export("FreeIpoptProblem");
        AddTextOption = (delegate* unmanaged[Cdecl]<nint, byte*, byte*, byte>)Export("AddIpoptStrOption");
        AddNumberOption = (delegate* unmanaged[Cdecl]<nint, byte*, double, byte>)Export("AddIpoptNumOption");
        AddIntegerOption = (delegate* unmanaged[Cdecl]<nint, byte*, int, byte>)Export("AddIpoptIntOption");
        SetIntermediateCallback = (delegate* unmanaged[Cdecl]<nint, void*, byte>)Export("SetIntermediateCallback");
        Solve = (delegate* unmanaged[Cdecl]<nint, double*, double*, double*, double*, double*, double*, nint, int>)Export(
            "IpoptSolve");
        Version = NativeLibrary.TryGetExport(handle, "GetIpoptCurrentIterate", out _) ? "3.14 or later" : "3.13 or earlier";
    }

    public string Version { get; }

    private static string[] UsualNames =>
        OperatingSystem.IsWindows() ? ["ipopt-3.dll", "libipopt-3.dll", "ipopt.dll", "libipopt.dll"]
        : OperatingSystem.IsMacOS()
            ? ["libipopt.3.dylib", "/opt/homebrew/lib/libipopt.dylib", "/usr/local/lib/libipopt.dylib",
                "libipopt.1.dylib", "libipopt.dylib"]
            : ["libipopt.so.3", "libipopt.so.1", "libipopt.so"];

    /// <summary>The library at a path, or at the usual places if that is null; null if there is none.</summary>
    public static IpoptLibrary? Find(string? path)
    {
        foreach (var name in Chosen(path) is { } chosen ? [chosen] : UsualNames)
        {
            if (Loaded.TryGetValue(name, out var known)) return known;
            if (!NativeLibrary.TryLoad(name, out var handle)) continue;
            try
            {
                return Loaded.GetOrAdd(name, new IpoptLibrary(handle));
            }
            catch (EntryPointNotFoundException)
            {
                NativeLibrary.Free(handle);
            }
        }
        return null;
    }

    /// <summary>What to tell the user when <see cref="Find"/> finds nothing.</summary>
    public static string Advice(string? path) =>
        (Chosen(path) is { } chosen
            ? $"{chosen} could not be loaded as Ipopt: it is missing, is another library, or lacks one that it depends on. "
            : $"Ipopt's library was not found (tried {string.Join(", ", UsualNames)}). ")
        + "Install it with \"apt-get install coinor-libipopt-dev\", \"brew install ipopt\" or \"conda install -c conda-forge " +
            "ipopt\", "
        + $"and if it lies outside the system's folders, give its path in {PathVariable}. " +
            "The built-in solver needs no installation.";

    private static string? Chosen(string? path) =>
        (path ?? Environment.GetEnvironmentVariable(PathVariable)) is { Length: > 0 } chosen ? chosen : null;
}
