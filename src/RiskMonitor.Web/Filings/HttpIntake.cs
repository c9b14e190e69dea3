using System.Runtime.InteropServices;
using System.Text.Json;
using RiskMonitor.Contracts;
using RiskMonitor.Importing;
using RiskMonitor.Importing.Loans;
using RiskMonitor.Loading;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Filings;
using RiskMonitor.Web.Http;

namespace RiskMonitor.Web.Filings;

/// <summary>Hands requests to the worker's one writer. The writer waits out an outage; a request cannot, and gets 503.</summary>
internal sealed class HttpIntake(GroupCommit writer, Intake intake, RefusalCounter refusals, TimeProvider clock)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public async Task<IntakeOutcome> TakeStatementsAsync(JsonElement body, Actor actor, bool isDryRun, CancellationToken cancellation)
    {
        var (outcome, now) = (new IntakeOutcome { IsDryRun = isDryRun }, clock.GetUtcNow());
        var firms = Read(body, MessageJson.ReadStatement, statement => MessageRules.Check(statement, now), outcome, cancellation)
            .GroupBy(read => read.Message.FirmId)
            .Select(firm => (firm.First().Place, new Submission([.. firm.Select(read => read.Message)], [], now) { Actor = actor }));
        return await TakeAsync([.. firms], outcome, cancellation);
    }

    public async Task<IntakeOutcome> TakeExposuresAsync(JsonElement body, Actor actor, bool isDryRun, CancellationToken cancellation)
    {
        var (outcome, now) = (new IntakeOutcome { IsDryRun = isDryRun }, clock.GetUtcNow());
        var changes = Read(body, MessageJson.ReadExposure, change => MessageRules.Check(change, now), outcome, cancellation);
        var replaced = new ReplacedRows(isTable: false);
        changes.ForEach(read => replaced.Add(read.Message, new SourceLocation(read.Place.TrimEnd('.'))));
        foreach (var notice in replaced.Notices())
        {
            outcome.Notice($"{notice.Location}: {notice.Text}");
        }

        var firms = changes
            .GroupBy(read => read.Message.FirmId)
            .Select(firm => (firm.First().Place, new Submission([], [.. firm.Select(read => read.Message)], now) { Actor = actor }));
        return await TakeAsync([.. firms], outcome, cancellation);
    }

    /// <summary>What <see cref="CommitAsync"/> would answer.</summary>
    public Task<IReadOnlyList<Receipt>> PreviewAsync(IReadOnlyList<Submission> submissions, CancellationToken cancellation) =>
        intake.PreviewAsync(submissions, cancellation);

    public async Task<IReadOnlyList<Receipt>> CommitAsync(IReadOnlyList<Submission> submissions, CancellationToken cancellation)
    {
        // Nothing more is queued during an outage, or clients that retry would fill the memory.
        if (writer.CurrentOutage is not null)
        {
            await Task.Delay(Patience, cancellation);
            ThrowInOutage();
        }

        // A sender that has left may have gone on with another worker, and what it sent there is newer.
        var committed = Task.WhenAll(submissions.Select(submission => writer.SubmitWhileAsync(submission, () => !cancellation.IsCancellationRequested)));
        while (true)
        {
            await ((Task)committed.WaitAsync(Patience, cancellation)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (committed.IsCompleted)
            {
                return await committed;
            }

            cancellation.ThrowIfCancellationRequested();
            ThrowInOutage();
        }
    }

    /// <returns>The messages that keep the contract, each with what leads its fields' names in an error.</returns>
    public static List<(string Place, T Message)> Read<T>(
        JsonElement body, Func<JsonElement, T> read, Action<T> check, IntakeOutcome outcome, CancellationToken cancellation)
    {
        var isArray = body.ValueKind == JsonValueKind.Array;
        List<(string, T)> messages = [];
        foreach (var (index, json) in (isArray ? body.EnumerateArray() : Enumerable.Repeat(body, 1)).Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var place = isArray ? $"[{index}]." : "";
            try
            {
                var message = JsonMarshal.GetRawUtf8Value(json).Length <= MessageRules.MaxMessageBytes
                    ? read(MessageShape.Unwrap(json).Message)
                    : throw new InvalidMessageException("message", "is over the limit of 1 MB");
                check(message);
                messages.Add((place, message));
            }
            catch (InvalidMessageException error)
            {
                outcome.Summary.Refused++;
                outcome.Refuse(place + error.Field, error.Problem);
            }
        }

        return messages;
    }

    private void ThrowInOutage()
    {
        if (writer.CurrentOutage is not null)
        {
            throw RefusedException.Unavailable();
        }
    }

    private async Task<IntakeOutcome> TakeAsync(
        List<(string Place, Submission Submission)> firms, IntakeOutcome outcome, CancellationToken cancellation)
    {
        var submissions = firms.ConvertAll(firm => firm.Submission);
        var receipts = firms.Count == 0 ? [] : await (outcome.IsDryRun ? PreviewAsync(submissions, cancellation) : CommitAsync(submissions, cancellation));
        foreach (var ((place, submission), receipt) in firms.Zip(receipts))
        {
            outcome.Summary.Add(submission, receipt);
            outcome.Foresee(receipt.Alerts);
            if (receipt.Filings is [{ Outcome: FilingOutcome.Refused, Notice: { } refusal }, ..])
            {
                outcome.Refuse($"{place}firmId", refusal);
            }

            foreach (var notice in ReceiptNotice.Of(submission.Statements, receipt))
            {
                outcome.Notice(notice.Text);
            }
        }

        refusals.Add(WayIn.Http, outcome.IsDryRun ? 0 : outcome.Summary.Refused);
        return outcome;
    }
}
