namespace RiskMonitor.Monitoring.Alerts;

/// <summary>Why and when a firm is being assessed.</summary>
/// <param name="Cause">One of <see cref="Contracts.AlertCauses"/>.</param>
internal sealed record Occasion(string Cause, DateTimeOffset Now)
{
    public bool RaisesAlerts { get; init; } = true;

    /// <summary>The shipped models changed, and not the firm.</summary>
    public bool IsUpgrade { get; init; }

    /// <summary>Whether a rise in the risk of failure, or a review, is news.</summary>
    public bool AnnouncesRisk => RaisesAlerts && !IsUpgrade;

    public DateOnly Today => DateOnly.FromDateTime(Now.UtcDateTime);

    /// <summary>Leads each alert's reasons when no filing or model is the cause.</summary>
    public string? Explanation { get; init; }

    /// <summary>The ids of the covenants whose terms have just changed.</summary>
    public IReadOnlySet<string>? AmendedCovenants { get; init; }

    public string? TraceParent { get; init; }
}
