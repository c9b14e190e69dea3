using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Monitoring.Reports;
using RiskMonitor.Monitoring.Reviews;
using RiskMonitor.Reporting.Documents;
using RiskMonitor.Reporting.Text;
using static RiskMonitor.Reporting.Text.Translation;

namespace RiskMonitor.Reporting.Reports;

/// <summary>The portfolio report, in the order in which a board reads it.</summary>
/// <param name="isForWorkbook">Whole units, and every sector and owner.</param>
public sealed class ReportPaper(PortfolioReport report, PaperLinks links, bool isForWorkbook = false)
{
    private const int MostSlices = 16;

    private readonly MoneyUnit _unit = isForWorkbook ? new MoneyUnit(report.Currency) : UnitOf(report);

    private FirmGrids Firms => new(_unit, links);

    // Repeated, as a printed page may be read by itself.
    private Block[] UnitNote => report.Currency is null ? [] : [Prose.Note(_unit.Caption)];

    public Paper Write()
    {
        var (from, to) = MoveText.Dates(report.From, report.To);
        var known = T("As it was known at {0} and at {1}.", MoveText.Describe(report.From), MoveText.Describe(report.To));
        return new Paper(
            T("Portfolio report"),
            T("From {0} to {1}", from, to),
            report.Currency is null ? [known] : [known, _unit.Caption],
            [
                new(Title: null, [ReportSummary.Figures(report), .. ReportSummary.Warnings(report).Select(Prose.Notice)]) { Sheet = T("Summary") },
                .. Sheet(T("Exposure"), Exposures()),
                .. Sheet(T("Migrations"), Migrations()),
                .. Sheet(T("Largest risks"), Risks()),
                .. Sheet(T("Reviews"), Reviews()),
            ],
            Style: "report");
    }

    internal static MoneyUnit UnitOf(PortfolioReport report) =>
        MoneyUnit.Fitting(report.Currency, (double)Math.Max(report.Total.From.ReportingExposure ?? 0, report.Total.To.ReportingExposure ?? 0));

    private static IEnumerable<Section> Sheet(string name, IEnumerable<Section> sections) =>
        sections.Select((section, index) => index == 0 ? section with { Sheet = name } : section);

    private static Entry Named(string name) => new(name) { Style = "name" };

    private static Entry Sector(string? key) => Named(key is null ? T("No sector") : SectorSections.Names.Contains(key) ? T(key) : key);

    private IEnumerable<Section> Exposures()
    {
        if (report.Total.From.Firms + report.Total.To.Firms == 0)
        {
            yield break;
        }

        var grids = new SliceGrids(report, _unit, isForWorkbook ? int.MaxValue : MostSlices);
        var byGrade = grids.Of(T("Grade"), report.Grades, key => MoveText.Badge(key ?? PortfolioSummary.Unrated));
        yield return new Section(T("Exposure by grade"), [byGrade, .. Rates()]);
        if (report.Currency is not null)
        {
            yield return new Section(
                T("Exposure by stage"),
                grids.Of(T("Stage"), report.Stages, key => key is null ? T("No loan") : T("Stage {0}", key)),
                Prose.Note(LoanText.StageCaveat));
        }

        yield return new Section(T("Exposure by sector"), [grids.Of(T("Sector"), report.Sectors, Sector, showsWeak: true), .. UnitNote]);
        yield return new Section(T("Exposure by owner"), grids.Of(T("Owner"), report.Owners, key => Named(key ?? T("No owner")), showsWeak: true));
    }

    private Block[] Rates() => report.Rates.Count == 0 ? [] :
    [
        Prose.Note(T(
            "Each date has its own exchange rates. The later date's: {0}.",
            string.Join("; ", report.Rates.Select(rate => $"{rate.Currency} {LoanText.Rate(rate.Rate)} ({Display.Date(rate.Date)})")))),
    ];

    private IEnumerable<Section> Migrations()
    {
        var note = Prose.Note(T("Rows are the earlier date and columns the later. A cell gives the number of firms, and below it their exposure at the later date."));
        return report.Total.From.Firms == 0 ? [] : report.Migrations.Values
            .Select(matrix => MatrixSection.Of(matrix, cell => _unit.Of(cell.ReportingExposure), links))
            .Select((section, index) => index == 0 ? section with { Blocks = [.. section.Blocks, note, .. UnitNote] } : section);
    }

    private IEnumerable<Section> Risks()
    {
        if (report.LargestRisks.Count > 0)
        {
            yield return new Section(
                T("Largest risks"),
                [
                    new Prose(T("By probability of failure times exposure, without the firms in default.")),
                    Firms.Firms(report.LargestRisks),
                    Prose.Note(T(Display.FailureFootnote)),
                    .. UnitNote,
                ]);
        }

        if (report.LargestDefaults.Count > 0)
        {
            yield return new Section(T("Largest defaults"), Firms.Firms(report.LargestDefaults));
        }

        if (report is { Concentrations.Count: > 0, Total.To.ReportingExposure: > 0 and { } total })
        {
            var share = Display.Percent((double)(report.Concentrations.Sum(one => one.Exposure) / total));
            yield return new Section(
                T("Concentrations"),
                new Prose(T("Related borrowers count as one. Together, these hold {0} of the book.", share)),
                Firms.Concentrations(report.Concentrations, total));
        }
    }

    private IEnumerable<Section> Reviews()
    {
        var reviews = report.Reviews;
        static IReadOnlyList<Entry> Row(string name, int count) => [name, Entry.Figure(PageText.Count(count), count)];
        IReadOnlyList<Entry>[] flow =
        [
            Row(T("Open at the earlier date"), reviews.OpenAtFrom),
            Row(T("Opened between the dates"), reviews.Opened),
            Row(T("Decided between the dates"), reviews.Decided),
            Row(T("Ended by the firm's closure"), reviews.EndedByClosure),
            Row(T("Open at the later date"), reviews.OpenAtTo),
            Row(T("Of those, past their due date"), reviews.Late),
        ];
        IReadOnlyList<Entry>[] decisions =
        [
            .. reviews.Decisions.Select(decision => Row(T(Decisions.LabelOf(decision.Key)), decision.Value)),
            Row(T("Of all these, decided after the due date"), reviews.DecidedLate),
        ];
        yield return new Section(T("Reviews"), new Grid([T("State"), T("Number of reviews")], flow)) { IsHalf = true };
        yield return new Section(T("Decisions"), new Grid([T("Decision"), T("Number of reviews")], decisions));
        if (reviews.LargestLate.Count > 0)
        {
            yield return new Section(T("Late reviews with the largest exposure"), Firms.Late(reviews.LargestLate));
        }
    }
}
