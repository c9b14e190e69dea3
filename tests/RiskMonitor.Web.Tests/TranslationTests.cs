using System.Text.RegularExpressions;
using CsCheck;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Reports;
using RiskMonitor.Monitoring.Reviews;
using RiskMonitor.Reporting.Text;
using RiskMonitor.Scoring;
using RiskMonitor.Tests;

namespace RiskMonitor.Web.Tests;

public sealed partial class TranslationTests
{
    [Fact]
    public void EveryTextInTheSource_HasATranslation_WithTheSameHoles()
    {
        var texts = Directory.EnumerateFiles(Repository.SourceFolder, "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is ".cs" or ".razor")
            .SelectMany(file => LiteralText().Matches(File.ReadAllText(file)))
            .Select(call => Regex.Unescape(call.Groups["text"].Value))
            .ToHashSet();

        Assert.InRange(texts.Count, 500, int.MaxValue);
        AssertNone(texts.Where(text => Translation.TextInUkrainian(text) is not { } ukrainian || !HolesOf(text).SetEquals(HolesOf(ukrainian))));
    }

    [Fact]
    public void EveryName_HasATranslation()
    {
        var definitions = ModelCatalog.Default.Definitions;
        AssertTranslated(
        [
            .. StatementItems.All.Select(StatementItems.LabelOf),
            .. Ratios.All.Select(ratio => ratio.Label),
            .. Decisions.All.Select(Decisions.LabelOf),
            .. SectorSections.Names,
            .. typeof(AlertCauses).GetFields().Select(cause => PageText.Name($"{cause.GetRawConstantValue()}")),
            .. AlertKinds.All.Concat(AlertSeverities.All).Concat(AuditActions.All).Select(PageText.Name),
            .. definitions.SelectMany(definition => new[] { definition.Name, definition.MeantFor, definition.Source }),
            .. definitions.Select(definition => ReadableNames.In(definition.Formula)),
            .. ModelCatalog.Default.Models.SelectMany(model => model.Limits).Select(ReadableNames.In),
        ]);
    }

    [Fact]
    public void EveryReasonDriverAndWarning_OfFirmsWithAnyGapsAndSigns_HasATranslation()
    {
        var random = new PCG(stream: 1, seed: 16);
        var sentences = new HashSet<string?>();
        for (var firm = 0; firm < 150; firm++)
        {
            var history = new FirmHistory([.. Enumerable.Range(2020, 4).Select(year => AnyFiling(year, firm, random))]);
            Assessment? before = null;
            for (var period = 0; period < history.Periods.Count; period++)
            {
                var after = ModelCatalog.Default.Assess(history, period, sector: firm % 10 == 0 ? "64.19" : null);
                sentences.UnionWith(SentencesOf(before, after));
                before = after;
            }
        }

        // Figures apart, most are alike, and one of each shape is enough.
        AssertTranslated(sentences.OfType<string>().DistinctBy(sentence => Digits().Replace(sentence, "0")).Select(ReadableNames.In));
    }

    [Fact]
    public void Translate_GivesLocalFiguresAndDates_AndLeavesAUsersWordsAlone()
    {
        using var ukrainian = Language.Ukrainian.Use();

        Assert.Equal(
            "Коефіцієнт поточної ліквідності: зниження з 1\u00A0200,50 до -0,80", ReasonText.Of("Current ratio fell from 1,200.50 to -0.80"));
        Assert.Equal("Показники на 31.12.2025 уточнено", ReasonText.Of("The figures for 2025-12-31 were restated"));
        Assert.Equal("На запит Cash: Sales, 1.5", ReasonText.Of("Asked for by Cash: Sales, 1.5"));
        Assert.Equal("A sentence that nobody knows", ReasonText.Of("A sentence that nobody knows"));
    }

    private static Filing AnyFiling(int year, int firm, PCG random)
    {
        double AnyAmount() => random.Next(20) switch { 0 => 0, 1 => -(double)random.Next(500), 2 => 1e7, _ => random.Next(1500) };
        var (months, gaps) = (random.Next(6) == 0 ? 6 : 12, firm % 4);
        var items = StatementItems.Names.Where(_ => random.Next(10) >= gaps).ToDictionary(name => name, _ => AnyAmount());
        var statement = MadeUp.Sound(year) with
        {
            PeriodEnd = new DateOnly(year, 1, 1).AddMonths(months).AddDays(-1),
            Months = months,
            Currency = new[] { "UAH", "USD", null }[(firm + (random.Next(15) == 0 ? 1 : 0)) % 3],
            Items = items,
            Ratings = firm % 5 == 0 ? new Dictionary<string, int> { ["technology"] = 1 + (int)random.Next(5) } : null,
        };
        return Filing.From(statement, DateTimeOffset.UnixEpoch);
    }

    private static IEnumerable<string?> SentencesOf(Assessment? before, Assessment after) =>
    [
        .. after.Warnings,
        .. after.FailureRisk?.Drivers ?? [],
        .. after.FailureRisk?.Caveats ?? [],
        after.FailureRisk is { Caveats.Count: 0 } risk ? risk.Note : null,
        .. after.Scores.SelectMany(score => score.Approximations.Append(score.Reason)),
        .. after.Scores.SelectMany(score => score.Factors).SelectMany(factor => new[] { factor.Label, factor.Note }),
        .. after.Scores.SelectMany(score => score.Measures).Select(measure => measure.Label),
        .. MoveReasons.ForSecurityBand(before, after),
        .. after.Scores.SelectMany(score => MoveReasons.ForModel(score.Model.Id, before, after)),
    ];

    private static void AssertTranslated(IEnumerable<string?> sentences) =>
        AssertNone(sentences.OfType<string>().Distinct().Where(sentence => Translation.InUkrainian(sentence) is null));

    private static void AssertNone(IEnumerable<string> untranslated) =>
        Assert.True(untranslated.OrderBy(text => text.Length).Take(60).ToList() is var texts && texts.Count == 0, $"No translation:\n{string.Join('\n', texts)}");

    private static HashSet<string> HolesOf(string format) => [.. Hole().Matches(format).Select(hole => hole.Value)];

    [GeneratedRegex("""\bT\(\s*"(?<text>([^"\\]|\\.)*)" *[,)]""")]
    private static partial Regex LiteralText();

    [GeneratedRegex(@"\{[^}]*\}")]
    private static partial Regex Hole();

    [GeneratedRegex("[0-9][0-9,.]*")]
    private static partial Regex Digits();
}
