using System.CommandLine;
using RiskMonitor.Cli.Alerts;
using RiskMonitor.Cli.Output;
using RiskMonitor.Cli.Running;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Configuration;
using RiskMonitor.Monitoring.Corrections;
using RiskMonitor.Monitoring.Firms;

namespace RiskMonitor.Cli.Corrections;

/// <summary>The commands that change which filings count.</summary>
internal static class CorrectionCommands
{
    private delegate Task<Correction> OfFiling(string firmId, int number, Actor actor, string? reason, CancellationToken cancellation);

    private delegate Task<Correction> OfImport(long importId, Actor actor, string? reason, CancellationToken cancellation);

    public static Command Withdraw() => Create(
        new Command("withdraw", "Take back a filing or a whole import, as if it had never come. Nothing is deleted."),
        needsReason: true,
        ledger => new FilingCorrections(ledger).WithdrawAsync,
        ledger => new ImportWithdrawal(ledger).WithdrawAsync);

    public static Command Reinstate() => Create(
        new Command("reinstate", "Let a withdrawn filing or import count again."),
        needsReason: false,
        ledger => new FilingCorrections(ledger).ReinstateAsync,
        ledger => new ImportWithdrawal(ledger).ReinstateAsync);

    public static Command Confirm() => Create(
        new Command("confirm", "Let a filing count whose period had not ended when it came."),
        needsReason: false,
        ledger => new FilingCorrections(ledger).ConfirmAsync,
        ofImport: null);

    private static Command Create(Command command, bool needsReason, Func<Ledger, OfFiling> ofFiling, Func<Ledger, OfImport>? ofImport)
    {
        var firm = new Argument<string?>("FIRM") { Description = "The firm's id", Arity = ArgumentArity.ZeroOrOne };
        var filing = new Option<int?>("--filing") { HelpName = "number", Description = "The filing's number, as 'riskmonitor filings FIRM' lists it" };
        var import = new Option<long?>("--import") { HelpName = "id", Description = "In place of a filing: the import, as 'riskmonitor imports' lists it" };
        var reason = new Option<string>("--reason") { HelpName = "text", Description = "Why, for the audit trail", Required = needsReason };
        var by = new ActorOption();
        command.Arguments.Add(firm);
        command.AddAll(ofImport is null ? [filing, reason, by] : [filing, import, reason, by]);
        return command.Does(async invocation =>
        {
            var (parsed, format, cancellation) = (invocation.Parsed, invocation.Settings.Format, invocation.Cancellation);
            var (actor, why) = (by.In(invocation), parsed.GetValue(reason));
            Func<Ledger, Task<Correction>> correct = (parsed.GetValue(firm), parsed.GetValue(filing), parsed.GetValue(import)) switch
            {
                ({ } id, { } number, null) => ledger => ofFiling(ledger)(id, number, actor, why, cancellation),
                (null, null, { } id) when ofImport is not null => ledger => ofImport(ledger)(id, actor, why, cancellation),
                _ => throw new UsageException($"{command.Name} needs a firm and --filing{(ofImport is null ? "" : ", or --import alone")}."),
            };
            var done = await PendingAlerts.ChangeAndPublishAsync(invocation, correct);
            (string, string, long)[] kept = done.KeptFilings > 0 ? [("keptFilings", "Filings kept, as they were sent again", done.KeptFilings)] : [];
            Totals.Print(format, [("filings", "Filings", done.Filings), ("otherRows", "Other rows", done.OtherRows), ("alerts", "Alerts", done.Alerts), .. kept]);
            return ExitCodes.Done;
        });
    }
}
