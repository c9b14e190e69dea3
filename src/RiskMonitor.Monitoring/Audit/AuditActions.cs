namespace RiskMonitor.Monitoring.Audit;

/// <summary>What an audit entry records. Databases store these names: add, never rename.</summary>
public static class AuditActions
{
    public const string Import = "import";
    public const string Withdrawal = "withdrawal";
    public const string Reinstatement = "reinstatement";
    public const string Hold = "hold";
    public const string Confirmation = "confirmation";
    public const string Models = "models";
    public const string LoanBook = "loanBook";
    public const string Closure = "closure";
    public const string Reopening = "reopening";
    public const string Rates = "rates";
    public const string Default = "default";
    public const string Cure = "cure";
    public const string Covenant = "covenant";
    public const string Waiver = "waiver";
    public const string Override = "override";
    public const string Review = "review";
    public const string Decision = "decision";
    public const string Conclusion = "conclusion";
    public const string Acknowledgement = "acknowledgement";
    public const string Delivery = "delivery";

    public static IReadOnlyList<string> All { get; } =
        [.. typeof(AuditActions).GetFields().Select(constant => constant.GetRawConstantValue()).OfType<string>()];
}
