using RiskMonitor.Monitoring.Audit;

namespace RiskMonitor.Monitoring.Corrections;

/// <summary>What a withdrawal, reinstatement or confirmation changed.</summary>
/// <param name="OtherRows">Rows of a loan book, or of another table that holds no statements.</param>
/// <param name="Alerts">How many alerts were raised.</param>
public sealed record Correction(long Filings, long OtherRows, long Alerts)
{
    /// <summary>Filings of a withdrawn import that still count, as another import or a message brought them too.</summary>
    public long KeptFilings { get; init; }

    internal static Correction None { get; } = new(0, 0, 0);

    internal static string? OptionalReason(string? reason) => string.IsNullOrWhiteSpace(reason) ? null : AuditEntry.RequireReason(reason);

    internal Correction Plus(Correction other) =>
        new(Filings + other.Filings, OtherRows + other.OtherRows, Alerts + other.Alerts) { KeptFilings = KeptFilings + other.KeptFilings };
}
