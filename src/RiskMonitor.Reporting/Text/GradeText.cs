using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Scoring;
using static System.FormattableString;
using static RiskMonitor.Reporting.Text.Translation;

namespace RiskMonitor.Reporting.Text;

/// <summary>A grade as people read it.</summary>
public static class GradeText
{
    /// <summary>Its style, which gives it a shape as well as a colour.</summary>
    public static string Tone(int? grade) => grade switch
    {
        null => "none",
        <= 3 => "good",
        <= 5 => "fair",
        6 => "warn",
        7 => "poor",
        _ => "bad",
    };

    /// <summary>Where the firm's grade came from, in a few words; null if it is the model's and has not changed.</summary>
    public static string? Change(Firm firm) => firm switch
    {
        { IsInDefault: true } => T("in default"),
        { OverrideGrade: not null, ModelGrade: { } model } => T("override of {0}", model),
        { OverrideGrade: not null } => T("override"),
        { PreviousGrade: { } before } when before != firm.Grade => T("was {0}", before),
        _ => null,
    };

    /// <summary>Such as "8 (was 4)".</summary>
    public static string WithChange(Firm firm) =>
        firm.Grade is null ? T("none") : Change(firm) is { } change ? Invariant($"{firm.Grade} ({change})") : Invariant($"{firm.Grade}");

    /// <summary>Null for a firm that is not in default.</summary>
    public static string? WhyInDefault(Firm firm) => firm switch
    {
        { IsInDefault: false } => null,
        { DefaultedOn: { } day } => T("The firm is in default since {0}, which sets grade 10.", day),
        _ => T("The firm is in default, which sets grade 10. Days past due: {0}.", firm.DaysPastDue),
    };

    /// <summary>Why the grade may not be today's; null if nothing says so.</summary>
    public static string? Caution(Firm firm) => firm switch
    {
        { IsClosed: true } => T("This firm is closed: it raises no alerts, and its history is kept."),
        { IsOverdue: true, OverduePeriodEnd: { } missing } =>
            T("The statement for the period ending {0} is overdue, so the standing below may be out of date.", missing),
        _ => null,
    };

    /// <summary>The chances of failure within a year that a grade stands for.</summary>
    public static string Range(int grade, GradeScale scale) => grade switch
    {
        GradeScale.InDefault => T("In default"),
        GradeScale.Worst => T("Over {0:0.####}%", 100 * scale.UpperLimitOf(grade - 1)),
        _ => T("Up to {0:0.####}%", 100 * scale.UpperLimitOf(grade)),
    };
}
