using RiskMonitor.Monitoring.Reports;
using RiskMonitor.Monitoring.Reviews;
using RiskMonitor.Reporting.Documents;
using RiskMonitor.Reporting.Text;
using static RiskMonitor.Reporting.Text.Translation;

namespace RiskMonitor.Reporting.Reports;

/// <summary>The portfolio report as files, the same from the command, the API and the mail.</summary>
public static class ReportFiles
{
    public const string WorkbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public static string NameOf(PortfolioReport report, string extension) => $"portfolio-report-{Display.IsoDate(report.To.Day())}.{extension}";

    /// <summary>Each cell of a matrix leads to a list of its largest firms, in the same file.</summary>
    /// <param name="dashboard">Where the firms' names lead, if anywhere.</param>
    public static string Html(PortfolioReport report, Uri? dashboard = null)
    {
        var links = new PaperLinks(
            id => dashboard is null ? null : new Uri(dashboard, FirmLink.Of(id).TrimStart('/')).AbsoluteUri,
            cell => cell.FromStep is null ? null : $"#{AnchorOf(cell)}");
        var paper = new ReportPaper(report, links).Write();
        var grids = new FirmGrids(ReportPaper.UnitOf(report), links);
        var lists =
            from matrix in report.Migrations.Values
            from row in matrix.Cells
            from cell in row.Value
            where cell.Value.Firms > 0 && report.Total.From.Firms > 0
            let filter = new MoveFilter(matrix.Scale(), row.Key, cell.Key)
            select ListOf(filter, cell.Value.Firms, report.LargestIn(filter), grids);
        return PaperHtml.File(paper with { Sections = [.. paper.Sections, .. lists] });
    }

    /// <param name="book">Gives the sheets of every firm and every review; null leaves them out.</param>
    public static async Task<byte[]> WorkbookAsync(PortfolioReport report, KnownBook? book, CancellationToken cancellation)
    {
        using var bytes = new MemoryStream();
        await using (var workbook = await PaperWorkbook.CreateAsync(bytes, cancellation))
        {
            await workbook.AddAsync(new ReportPaper(report, PaperLinks.None, isForWorkbook: true).Write());
            if (book is not null)
            {
                await workbook.AddListAsync(T("All firms"), FirmColumns(), book.Firms(MoveFilter.All));
                await workbook.AddListAsync(T("All reviews"), ReviewColumns(), book.Reviews());
            }

            await workbook.FinishAsync();
        }

        return bytes.ToArray();
    }

    private static string AnchorOf(MoveFilter cell) => $"{cell.Scale.Name}-{cell.FromStep}-{cell.ToStep}";

    private static Section ListOf(MoveFilter cell, int firms, IReadOnlyList<MovedFirm> largest, FirmGrids grids)
    {
        var count = firms > largest.Count
            ? T("The largest {0:N0} of {1:N0}. The workbook lists every firm.", largest.Count, firms)
            : T("Firms: {0:N0}", firms);
        return new Section(MoveText.Title(cell), new Prose(count), grids.Firms(largest, cell.Scale)) { Anchor = AnchorOf(cell) };
    }

    private static string? Step(string? step) => step is null ? null : MoveText.Name(step);

    private static DateOnly? Day(DateTimeOffset? time) => time is { } known ? Display.DayOf(known) : null;

    private static (string, Func<MovedFirm, object?>)[] FirmColumns() =>
    [
        (T("Firm id"), firm => firm.FirmId),
        (T("Name"), firm => firm.FirmName),
        (T("Sector"), firm => firm.Sector),
        (T("Owner"), firm => firm.Owner),
        (T("Group of borrowers"), firm => firm.Group),
        (T("New or closed"), firm => Step(firm.Status)),
        (T("Grade before"), firm => firm.GradeFrom),
        (T("Grade"), firm => firm.GradeTo),
        (T("Beaver group before"), firm => firm.BeaverGroupFrom),
        (T("Beaver group"), firm => firm.BeaverGroupTo),
        (T("Security band before"), firm => Step(firm.SecurityBandFrom)),
        (T("Security band"), firm => Step(firm.SecurityBandTo)),
        (T("Stage before"), firm => firm.StageFrom),
        (T("Stage"), firm => firm.StageTo),
        (T("Period before"), firm => firm.PeriodEndFrom),
        (T("Period"), firm => firm.PeriodEndTo),
        (T("Probability of failure"), firm => firm.FailureProbability),
        (T("Days past due"), firm => firm.DaysPastDue),
        (T("Exposure before"), firm => firm.ExposureFrom),
        (T("Exposure"), firm => firm.ExposureTo),
        (T("Unsecured"), firm => firm.Unsecured),
        (T("Owed, by currency"), firm => firm.Owed),
    ];

    private static (string, Func<ReportedReview, object?>)[] ReviewColumns() =>
    [
        (T("Firm id"), review => review.FirmId),
        (T("Opened"), review => Day(review.OpenedAt)),
        (T("Assignee"), review => review.Assignee),
        (T("Due"), review => review.DueOn),
        (T("Ended"), review => Day(review.ClosedAt)),
        (T("Days late"), review => review.DaysLate),
        (T("Decision"), review => review.Decision is { } decision ? T(Decisions.LabelOf(decision)) : null),
        (T("Decided by"), review => review.DecidedBy),
        (T("Note"), review => review.DecisionNote),
    ];
}
