using System.Text.Json;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Storage;
using RiskMonitor.Scoring;

namespace RiskMonitor.Monitoring.Firms;

/// <summary>A filing as received, and whether it counts. Never removed, and its figures never change.</summary>
public sealed class StoredFiling
{
    public required string FirmId { get; init; }

    /// <summary>Counts the firm's filings from 1, in the order received.</summary>
    public required int Number { get; init; }

    public required DateOnly PeriodEnd { get; init; }

    public required int Months { get; init; }

    public required DateTimeOffset FiledAt { get; init; }

    public required DateTimeOffset ReceivedAt { get; init; }

    public required bool IsComparative { get; init; }

    public string? Currency { get; init; }

    public required byte[] Figures { get; init; }

    /// <summary>The profit forecast and analysts' ratings as JSON, if there are any.</summary>
    public string? Judgements { get; init; }

    /// <summary>The Ukrainian lines as filed, of which <see cref="Figures"/> holds only the items of its day.</summary>
    public byte[]? Lines { get; init; }

    /// <summary>Empty if it gave none; null if release 1.0.0 stored it, which kept only the firm's name.</summary>
    public string? FirmName { get; set; }

    /// <summary>As <see cref="FirmName"/>.</summary>
    public string? Sector { get; set; }

    public long? ImportId { get; set; }

    /// <summary>Its period had not ended when it came, and nobody has confirmed it.</summary>
    public bool IsHeld { get; set; }

    public DateTimeOffset? WithdrawnAt { get; set; }

    /// <summary>It was withdrawn with its whole import, and returns with it.</summary>
    public bool IsWithdrawnWithImport { get; set; }

    internal bool IsWithdrawn => WithdrawnAt is not null;

    /// <summary>It takes part in the firm's history, where another may still outrank it.</summary>
    internal bool Counts => !IsWithdrawn && !IsHeld;

    /// <summary>The same object each time, which the firm's history refers to.</summary>
    internal Filing Filing { get => field ??= ToFiling(); private init; }

    /// <summary>With the items that were added since it was stored, where its lines give them.</summary>
    public Filing ToFiling()
    {
        var figures = PackedAmounts.UnpackFigures(Figures, out var known);
        if (Lines is not null && known != ItemSet.All)
        {
            var (lines, unit) = PackedAmounts.UnpackLines(Lines);
            figures = UkrainianLines.Complete(figures, known, lines, unit);
        }

        var judged = Judgements is null ? null : JsonSerializer.Deserialize<JudgementsJson>(Judgements, MessageJson.Options);
        return new Filing(PeriodEnd, Months, FiledAt, figures, Currency, judged?.ProfitForecast, judged?.Ratings, IsComparative)
        {
            KnownItems = known | figures.Present,
            ReceivedAt = ReceivedAt,
        };
    }

    public (IReadOnlyDictionary<string, double> Lines, double Unit)? LinesAsFiled() =>
        Lines is not null && PackedAmounts.UnpackLines(Lines) is var (lines, unit)
            ? (new SortedDictionary<string, double>(lines, StringComparer.Ordinal), unit)
            : null;

    internal static StoredFiling Of(StatementFiled message, Filing filing, int number, long? importId) => new()
    {
        FirmId = message.FirmId,
        Number = number,
        PeriodEnd = filing.PeriodEnd,
        Months = filing.Months,
        FiledAt = filing.FiledAt,
        ReceivedAt = filing.ReceivedAt,
        IsComparative = filing.IsComparative,
        Currency = filing.Currency,
        Figures = PackedAmounts.Pack(filing.Figures, StatementItems.All.Count),
        Judgements = filing is { Forecast: null, Ratings: null or { Count: 0 } }
            ? null
            : JsonSerializer.Serialize(new JudgementsJson(filing.Forecast, filing.Ratings), MessageJson.Options),
        Lines = message.Lines is { Count: > 0 } lines ? PackedAmounts.Pack(lines, message.UnitOrDefault()) : null,
        FirmName = string.IsNullOrWhiteSpace(message.FirmName) ? "" : message.FirmName,
        Sector = string.IsNullOrWhiteSpace(message.Sector) ? "" : message.Sector,
        ImportId = importId,
        Filing = filing,
    };

    private sealed record JudgementsJson(ProfitForecast? ProfitForecast, IReadOnlyDictionary<string, int>? Ratings);
}
