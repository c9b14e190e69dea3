using RiskMonitor.Reporting.Text;

namespace RiskMonitor.Reporting.Documents;

/// <summary>What stands in one cell of a table, or on a tile.</summary>
/// <param name="Value">For a workbook, in place of the text: a count, an amount (decimal), a share (double) or a date.</param>
public sealed record Entry(string Text, object? Value = null)
{
    public bool IsFigure { get; init; }

    /// <summary>A smaller line below.</summary>
    public Entry? Second { get; init; }

    public string? Link { get; init; }

    /// <summary>Makes it a badge: see <see cref="PageText.Tone"/>.</summary>
    public string? Tone { get; init; }

    /// <summary>The class of its cell.</summary>
    public string? Style { get; init; }

    /// <summary>The length of a bar beside it, from 0 to 1.</summary>
    public double? Bar { get; init; }

    public bool IsEmpty => Text is "" or PageText.Nothing;

    public static implicit operator Entry(string? text) => new(text ?? "");

    public static Entry Figure(string? text, object? value = null) => new(text ?? PageText.Nothing, value) { IsFigure = true };

    public static Entry Count(int? count) => Figure(count is null or 0 ? null : PageText.Count(count.Value), count);

    public static Entry Share(double? share) => Figure(share == 0 ? null : Display.Percent(share), share);

    public static Entry Date(DateOnly? date) => new(date is { } day ? Display.Date(day) : PageText.Nothing, date) { Style = "tight" };

    public static Entry Grade(int? grade) => grade is { } known
        ? new Entry(PageText.Count(known), known) { Tone = $"grade {GradeText.Tone(known)}" }
        : new Entry(PageText.Nothing);

    public string OnOneLine() => Second is null ? Text : $"{Text} ({Second.Text})";

    public Entry Above(Entry? second) => this with { Second = second is { Text.Length: > 0 } ? second : null };
}
