using System.Text.RegularExpressions;
using System.Xml.Linq;
using RiskMonitor.Tests;

namespace RiskMonitor.Worker.Tests.Shape;

/// <summary>Holds the source to the shape that docs/architecture.md gives.</summary>
public sealed partial class DependencyTests
{
    private static readonly Dictionary<string, string[]> MayReference = new()
    {
        ["Contracts"] = [],
        ["Scoring"] = ["Contracts"],
        ["Importing"] = ["Contracts"],
        ["Calibration"] = ["Scoring"],
        ["Monitoring"] = ["Scoring"],
        ["Reporting"] = ["Monitoring"],
        ["Loading"] = ["Importing", "Monitoring"],
        ["Messaging"] = ["Reporting"],
        ["Web"] = ["Loading", "Reporting"],
        ["Cli"] = ["Calibration", "Loading", "Messaging"],
        ["Worker"] = ["Cli", "Web"],
    };

    [Fact]
    public void Projects_ReferenceOnlyWhatTheyMay() =>
        Assert.All(Directory.GetDirectories(Repository.SourceFolder).SelectMany(folder => Directory.GetFiles(folder, "*.csproj")), project =>
        {
            var references = XDocument.Load(project).Descendants("ProjectReference").Select(reference => NameOf($"{reference.Attribute("Include")?.Value}"));
            Assert.Subset(MayReference[NameOf(project)].ToHashSet(), references.ToHashSet());
        });

    [Theory]
    [InlineData("Reporting")]
    [InlineData("Messaging")]
    [InlineData("Web")]
    [InlineData("Cli")]
    [InlineData("Worker")]
    public void Folders_DependOneWay(string project)
    {
        var uses = Directory.GetDirectories(Path.Combine(Repository.SourceFolder, $"RiskMonitor.{project}"))
            .Select(folder => new DirectoryInfo(folder))
            .Where(folder => folder.Name is not ("bin" or "obj"))
            .ToDictionary(folder => folder.Name, folder => FoldersUsedBy(folder, project));
        Assert.Contains(uses, folder => folder.Value.Count > 0);

        // What uses no remaining folder, or is used by none, is in no cycle.
        bool IsOutsideCycles(string folder) => !uses[folder].Overlaps(uses.Keys) || !uses.Values.Any(used => used.Contains(folder));
        while (uses.Keys.FirstOrDefault(IsOutsideCycles) is { } free)
        {
            uses.Remove(free);
        }

        Assert.True(uses.Count == 0, string.Join("; ", uses.Select(folder => $"{folder.Key} uses {string.Join(", ", folder.Value.Intersect(uses.Keys))}")));
    }

    private static HashSet<string> FoldersUsedBy(DirectoryInfo folder, string project) =>
    [
        .. folder.EnumerateFiles("*", SearchOption.AllDirectories)
            .SelectMany(file => Namespace().Matches(File.ReadAllText(file.FullName)))
            .Where(name => name.Groups["project"].Value == project)
            .Select(name => name.Groups["folder"].Value)
            .Where(used => used != folder.Name),
    ];

    private static string NameOf(string project) => Path.GetFileNameWithoutExtension(project).Split('.')[^1];

    [GeneratedRegex(@"RiskMonitor\.(?<project>\w+)\.(?<folder>\w+)")]
    private static partial Regex Namespace();
}
