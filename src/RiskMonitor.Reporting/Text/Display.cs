using System.Globalization;

namespace RiskMonitor.Reporting.Text;

/// <summary>Figures and users' text as people read them, in a terminal, a mail or a page.</summary>
public static class Display
{
    public const string FailureFootnote = "* Probability of failure within twelve months. It is only a ranking until it has been fitted on your own book.";

    public static string Count(long count, string thing) => string.Create(CultureInfo.InvariantCulture, $"{count:N0} {thing}{(count == 1 ? "" : "s")}");

    public static string? Percent(double? share) =>
        share is > 0 and < 0.0005 ? $"<{Percent(0.001)}" : share?.ToString("0.0%", Language.Current.Numbers);

    public static string? Money(decimal? amount, string? currency) =>
        amount is null ? null : string.Create(Language.Current.Numbers, $"{amount:N0} {currency}");

    public static string Date(DateOnly date) => date.ToString(Language.Current.DatePattern, CultureInfo.InvariantCulture);

    public static DateOnly DayOf(DateTimeOffset time) => DateOnly.FromDateTime(time.UtcDateTime);

    public static string Month(DateOnly date) => date.ToString(Language.Current.MonthPattern, CultureInfo.InvariantCulture);

    /// <summary>For an address or a form's field, which are the same in every language.</summary>
    public static string IsoDate(DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    public static string Time(DateTimeOffset time) => TimeAs("HH:mm", time);

    public static string TimeWithSeconds(DateTimeOffset time) => TimeAs("HH:mm:ss", time);

    /// <summary>Text from a filing, with no way left to move the cursor, recolour or reverse what follows.</summary>
    public static string Clean(string text) => text.Any(IsUnsafe) ? string.Concat(text.Select(letter => IsUnsafe(letter) ? ' ' : letter)) : text;

    private static string TimeAs(string clock, DateTimeOffset time) =>
        time.UtcDateTime.ToString($"{Language.Current.DatePattern} {clock} 'UTC'", CultureInfo.InvariantCulture);

    private static bool IsUnsafe(char letter) => char.IsControl(letter) || char.GetUnicodeCategory(letter) == UnicodeCategory.Format;
}
