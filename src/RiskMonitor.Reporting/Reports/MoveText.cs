using RiskMonitor.Monitoring.History;
using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Monitoring.Reports;
using RiskMonitor.Reporting.Documents;
using RiskMonitor.Reporting.Text;
using static RiskMonitor.Reporting.Text.Translation;

namespace RiskMonitor.Reporting.Reports;

/// <summary>The names of scales, steps, cells and dates.</summary>
public static class MoveText
{
    public static string Title(RatingScale scale) =>
        scale == RatingScale.Grade ? T("Migration of grades")
        : scale == RatingScale.Group ? T("Migration of Beaver groups")
        : T("Migration of security bands");

    public static string Title(MoveFilter filter) => filter switch
    {
        { FromStep: null, ToStep: null } => T("All firms"),
        { FromStep: null, ToStep: MoveFilter.Worse } => T("{0}: the firms that worsened", Title(filter.Scale)),
        _ => T("{0}: {1} → {2}", Title(filter.Scale), Name(filter.FromStep), Name(filter.ToStep)),
    };

    /// <summary>With the time of day only where the two dates would read alike without it.</summary>
    public static (string From, string To) Dates(Moment from, Moment to) =>
        from.Day() != to.Day() ? (Display.Date(from.Day()), Display.Date(to.Day()))
        : Display.Time(from.At) != Display.Time(to.At) ? (Display.Time(from.At), Display.Time(to.At))
        : (Display.TimeWithSeconds(from.At), Display.TimeWithSeconds(to.At));

    public static string Describe(Moment moment) =>
        moment.Rescoring is { } number ? T("rescoring {0} of {1}", number, moment.At)
        : moment.IsEndOfDay() ? T("the end of {0}", moment.Day())
        : Display.Time(moment.At);

    internal static string Name(string? step) => step switch
    {
        null => T("Any"),
        PortfolioSummary.Unrated => T("Unrated"),
        RatingScale.New => T("New"),
        RatingScale.Closed => T("Closed"),
        MoveFilter.Worse => T("Worse"),
        MoveFilter.Better => T("Better"),
        _ => step.All(letter => letter is 'I' or (>= '0' and <= '9')) ? step : PageText.Name(step),
    };

    internal static Entry Badge(string step) => step switch
    {
        PortfolioSummary.Unrated or RatingScale.New or RatingScale.Closed => Name(step),
        _ => int.TryParse(step, out var grade) ? Entry.Grade(grade) : new Entry(Name(step)) { Tone = PageText.Tone(step) },
    };
}
