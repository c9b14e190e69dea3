using RiskMonitor.Monitoring.Reports;
using RiskMonitor.Reporting.Documents;
using RiskMonitor.Reporting.Text;
using static RiskMonitor.Reporting.Text.Translation;

namespace RiskMonitor.Reporting.Reports;

/// <summary>The tables of a report that name firms.</summary>
internal sealed class FirmGrids(MoneyUnit unit, PaperLinks links)
{
    private const int LongestName = 70;

    /// <param name="scale">Shown beside the grade, if it is another.</param>
    public Grid Firms(IEnumerable<MovedFirm> firms, RatingScale? scale = null) => new Grid(
        [
            T("Firm"), T("Owner"), T("Grade before"), T("Grade"), scale == RatingScale.Group ? T("Beaver group") : T("Security band"),
            T("Failure*"), T("Stage"), T("Days past due"), T("Exposure"), T("Unsecured"),
        ],
        [.. firms.Select(firm => Row(firm, scale))]).Compact();

    public Grid Concentrations(IEnumerable<Concentration> largest, decimal? total) => new Grid(
        [T("Borrower or group"), T("Firms"), T("Worst grade"), T("Exposure"), T("Share of the book")],
        [
            .. largest.Select(IReadOnlyList<Entry> (one) =>
            [
                Name(one.FirmId, one.Name),
                Entry.Count(one.Firms),
                Entry.Grade(one.WorstGrade),
                unit.Of(one.Exposure),
                Entry.Share(total > 0 ? (double)(one.Exposure / total) : null),
            ]),
        ]).Compact();

    public Grid Late(IEnumerable<LateReview> reviews) => new Grid(
        [T("Firm"), T("Assignee"), T("Grade"), T("Opened"), T("Due"), T("Days late"), T("Exposure")],
        [
            .. reviews.Select(IReadOnlyList<Entry> (late) =>
            [
                Name(late.Firm.FirmId, late.Firm.FirmName),
                Person(late.Review.Assignee ?? T("Unassigned")),
                Entry.Grade(late.Firm.GradeTo),
                Entry.Date(Display.DayOf(late.Review.OpenedAt)),
                Entry.Date(late.Review.DueOn),
                Entry.Count(late.Review.DaysLate),
                Exposure(late.Firm),
            ]),
        ]).Compact();

    private static Entry Person(string? name) => new(Lines.Clip(name ?? "", LongestName)) { Style = "name" };

    private static Entry Steps(string? from, string? to) =>
        new($"{(from is null ? PageText.Nothing : MoveText.Name(from))} → {(to is null ? PageText.Nothing : MoveText.Name(to))}") { Style = "tight" };

    private IReadOnlyList<Entry> Row(MovedFirm firm, RatingScale? scale) =>
    [
        Name(firm.FirmId, firm.FirmName),
        Person(firm.Owner),
        Entry.Grade(firm.GradeFrom),
        Entry.Grade(firm.GradeTo).Above(firm.Status is null ? null : MoveText.Name(firm.Status)),
        scale == RatingScale.Group ? Steps(firm.BeaverGroupFrom, firm.BeaverGroupTo)
        : scale == RatingScale.Band ? Steps(firm.SecurityBandFrom, firm.SecurityBandTo)
        : "",
        Entry.Share(firm.GradeTo == Scoring.GradeScale.InDefault ? null : firm.FailureProbability),
        Entry.Count(firm.StageTo),
        Entry.Count(firm.DaysPastDue),
        Exposure(firm),
        firm.Currency == unit.Currency ? unit.Of(firm.Unsecured) : "",
    ];

    private Entry Name(string? id, string? name)
    {
        var shown = string.IsNullOrWhiteSpace(name) ? id ?? "" : name;
        return new Entry(Lines.Clip(shown, LongestName)) { Link = id is null ? null : links.Firm(id), Style = "name" }.Above(shown == id ? null : id);
    }

    private Entry Exposure(MovedFirm firm) => firm switch
    {
        { Status: RatingScale.Closed, ExposureFrom: > 0 } => Entry.Figure(T("was {0}", unit.Of(firm.ExposureFrom).Text)),
        { ExposureTo: null, Owed: not null } => Entry.Figure(T("no rate")),
        _ => firm.Currency == unit.Currency ? unit.Of(firm.ExposureTo) : Entry.Figure(Display.Money(firm.ExposureTo, firm.Currency)),
    };
}
