namespace RiskMonitor.Tests;

/// <summary>The checkout that the tests were built in.</summary>
internal static class Repository
{
    public static string SourceFolder => Path.Combine(RootAbove(AppContext.BaseDirectory), "src");

    private static string RootAbove(string folder) => File.Exists(Path.Combine(folder, "RiskMonitor.sln"))
        ? folder
        : RootAbove(Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException("The tests must run inside the repository."));
}
