using System.Globalization;
using System.Text.Json;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Portfolio;

namespace RiskMonitor.Reporting.Text;

/// <summary>Names and figures as pages and reports show them, in the reader's language.</summary>
public static class PageText
{
    public const string Nothing = "–";

    private static NumberFormatInfo Numbers => Language.Current.Numbers;

    /// <summary>"Very low" for <c>veryLow</c>.</summary>
    public static string Name(string name) => Translation.T(name switch
    {
        "ebit" => "EBIT",
        [>= 'a' and <= 'z', ..] => char.ToUpperInvariant(name[0]) + JsonNamingPolicy.KebabCaseLower.ConvertName(name)[1..].Replace('-', ' '),
        _ => name,
    });

    /// <summary>The style of a step or severity, which gives it a shape as well as a colour.</summary>
    public static string Tone(string? step) => step switch
    {
        "I" or "safe" or "veryHigh" => "good",
        "high" => "fair",
        "II" or "grey" or "medium" or AlertSeverities.Warning => "warn",
        "low" => "poor",
        "III" or "distress" or "veryLow" or AlertSeverities.Critical => "bad",
        _ => "none",
    };

    public static string Count(long count) => count.ToString("N0", Numbers);

    public static string Amount(double? amount) => amount?.ToString(Math.Abs(amount.Value) >= 1e18 ? "0.###e0" : "#,0.##", Numbers) ?? Nothing;

    /// <summary>Such as "12.5m", for a sum that stands among many.</summary>
    public static string Brief(decimal amount) => Math.Abs(amount) switch
    {
        >= 999_950_000 => Translation.T("{0}bn", amount.ToString("#,0,,,.00", Numbers)),
        >= 999_500 => Translation.T("{0}m", amount.ToString("0,,.0", Numbers)),
        >= 10_000 => Translation.T("{0}k", amount.ToString("0,", Numbers)),
        _ => amount.ToString("N0", Numbers),
    };

    public static string Score(double? value) => value?.ToString(
        Math.Abs(value.Value) switch { >= 1e12 => "0.##e0", >= 1000 => "N0", > 0 and < 0.001 => "0.#e0", > 0 and < 0.1 => "0.000", _ => "0.00" },
        Numbers) ?? Nothing;

    /// <summary>A limit or a weight, as its definition gives it.</summary>
    public static string Precise(double? number) => number?.ToString("0.######", Numbers) ?? "";

    /// <summary>For a form's field, which is the same in every language.</summary>
    public static string Exact(IFormattable? number) => number?.ToString("0.######", CultureInfo.InvariantCulture) ?? "";

    public static string Share(int part, int whole) =>
        whole == 0 ? Nothing : part > 0 && 200L * part < whole ? "<1%" : ((double)part / whole).ToString("0%", Numbers);

    public static string AddressOf(AlertCase entry) => $"{FirmLink.Of(entry.Firm.Id)}#alert-{entry.Alert.AlertId}";
}
