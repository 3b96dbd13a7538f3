namespace Dispatch.SystemTests;

internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string entry) => Path.Combine(Root, entry);

    private static string FindRoot(DirectoryInfo folder) =>
        folder.GetFiles("Dispatch.sln").Length > 0 ? folder.FullName : FindRoot(folder.Parent!);
}
