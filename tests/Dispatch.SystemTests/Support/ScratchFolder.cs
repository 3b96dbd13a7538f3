namespace Dispatch.SystemTests;

/// <summary>A temporary folder that only its owner can enter, like root's home.</summary>
public sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("dispatch-test-").FullName;

    public string PathOf(string entry) => System.IO.Path.Combine(Path, entry);

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
