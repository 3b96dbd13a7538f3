namespace Dispatch.BrowserTests;

internal static class Repository
{
    public static string PathOf(string entry) => Path.Combine(Root(new(AppContext.BaseDirectory)), entry);

    private static string Root(DirectoryInfo folder) => folder.GetFiles("Dispatch.sln").Length > 0 ? folder.FullName : Root(folder.Parent);
}
