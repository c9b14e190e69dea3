using Microsoft.EntityFrameworkCore;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Reviews;
using static System.FormattableString;

namespace RiskMonitor.Monitoring.Covenants;

/// <summary>Who changes covenants, and how.</summary>
/// <param name="IsBackfill">Breaches open reviews, but raise no alerts.</param>
public sealed record CovenantChange(Actor Actor, string? Reason = null, long? ImportId = null, bool IsBackfill = false);

/// <param name="Changed">How many covenants are new or have other terms.</param>
public readonly record struct CovenantOutcome(int Changed, int Alerts)
{
    public CovenantOutcome And(CovenantOutcome other) => new(Changed + other.Changed, Alerts + other.Alerts);
}

/// <summary>Sets, removes and waives covenants, and tests the firms that they bind. Every call is safe to repeat.</summary>
public sealed class CovenantDesk(Ledger ledger)
{
    private const int FirmsPerCommit = 500;
    private const int LongestWaiverInYears = 30;

    /// <summary>A firm that is not known yet is added, as a table may come before its statements.</summary>
    /// <param name="covenants">As <see cref="CovenantTerms.Checked"/> gives them.</param>
    public Task<CovenantOutcome> SetAsync(IReadOnlyList<CovenantTerms> covenants, CovenantChange change, CancellationToken cancellation) =>
        ChangeAsync(covenants, isRemoval: false, change, cancellation);

    /// <summary>For a person, whose mistyped id must not make a new firm.</summary>
    /// <exception cref="NotFoundException">There is no such firm.</exception>
    public async Task<CovenantOutcome> SetOneAsync(CovenantTerms terms, CovenantChange change, CancellationToken cancellation)
    {
        MessageRules.CheckText("reason", change.Reason, AuditEntry.MaxReasonLength);
        await RequireFirmAsync(terms.FirmId, cancellation);
        return await SetAsync([terms], change, cancellation);
    }

    /// <summary>The firms with no statement, and the sectors with no firm, that these covenants name. A mistyped id is never tested.</summary>
    public async Task<IReadOnlyList<string>> FindIdleAsync(IReadOnlyCollection<CovenantTerms> covenants, CancellationToken cancellation)
    {
        var idle = new List<string>();
        await using var db = ledger.Store.Connect();
        foreach (var ids in covenants.Select(terms => terms.FirmId).OfType<string>().Distinct().Chunk(FirmsPerCommit))
        {
            var filed = db.Firms.Where(firm => EF.Parameter(ids).Contains(firm.Id) && firm.ModelVersion != null).Select(firm => firm.Id);
            idle.AddRange(ids.Except(await filed.ToListAsync(cancellation)).Select(id => $"firm {id}"));
        }

        if (covenants.Where(terms => terms.Sector is not null).DistinctBy(terms => terms.Sector).ToList() is [_, ..] bySector)
        {
            var sectors = await db.Firms.Select(firm => firm.Sector).Distinct().ToListAsync(cancellation);
            idle.AddRange(bySector.Where(terms => !sectors.Exists(terms.Binds)).Select(terms => $"sector {terms.Sector}"));
        }

        return idle;
    }

    /// <exception cref="NotFoundException">No covenant ever had this id.</exception>
    public async Task<CovenantOutcome> RemoveAsync(string covenantId, Actor actor, string? reason, CancellationToken cancellation)
    {
        var change = new CovenantChange(actor, AuditEntry.RequireReason(reason));
        MessageRules.CheckText("covenantId", covenantId, MessageRules.MaxIdLength);
        List<CovenantVersion> versions;
        await using (var db = ledger.Store.Connect())
        {
            versions = await db.Set<CovenantVersion>().Where(version => version.CovenantId == covenantId).ToListAsync(cancellation);
        }

        var last = CovenantVersion.InForce(versions).Concat(versions).FirstOrDefault() ?? throw new NotFoundException($"There is no covenant '{covenantId}'.");
        return await ChangeAsync([last.Terms], isRemoval: true, change, cancellation);
    }

    /// <summary>It may be granted ahead of a breach.</summary>
    /// <param name="covenant">Its id, or its ratio if the firm has only one covenant on that.</param>
    /// <param name="until">Its last day.</param>
    /// <exception cref="NotFoundException">There is no such firm, or the covenant does not bind it.</exception>
    public async Task WaiveAsync(string firmId, string covenant, DateOnly? until, Actor actor, string? reason, CancellationToken cancellation)
    {
        var (why, occasion) = (AuditEntry.RequireReason(reason), new Occasion(AlertCauses.Covenant, ledger.Clock.GetUtcNow()));
        if (until is not { } lastDay || lastDay < occasion.Today || lastDay > occasion.Today.AddYears(LongestWaiverInYears))
        {
            throw new InvalidMessageException("until", $"must be the waiver's last day, from today to {LongestWaiverInYears} years ahead");
        }

        await RequireFirmAsync(firmId, cancellation);
        await ledger.UpdateAsync([firmId], (transaction, drafts) =>
        {
            var draft = drafts[firmId];
            var own = OwnOf(draft);
            var binding = CovenantStanding.Binding(draft.Firm, own, CovenantTables.SharedInForce(transaction));
            var (covenantId, terms) = binding.FindAll(version => version.IsNamed(covenant)) switch
            {
                [var only] => (only.CovenantId, only.Terms),
                [] => throw new NotFoundException($"There is no covenant '{covenant}' of firm '{firmId}'."),
                var several => throw new ConflictException(
                    $"Several covenants limit {covenant}. Give one's id: {string.Join(", ", several.Select(version => version.CovenantId))}."),
            };
            if (own.Waivers.FindLast(waiver => waiver.CovenantId == covenantId) is { } last && (last.Until, last.Reason) == (lastDay, why))
            {
                return 0;
            }

            own.Waivers.Add(new Waiver
            {
                FirmId = firmId,
                Number = own.Waivers.Count + 1,
                CovenantId = covenantId,
                Until = lastDay,
                Reason = why,
                GrantedBy = actor.By,
                GrantedAt = occasion.Now,
            });
            CovenantTables.Waivers.Write(transaction, [own.Waivers[^1]]);
            var detail = Invariant($"Waived until {lastDay:O}: {terms.Describe()}");
            draft.NewAuditEntries.Add(AuditEntry.Of(actor, occasion.Now, firmId, AuditActions.Waiver, detail, why));
            ReviewNote.Add(draft, actor, occasion.Now, $"{detail}. {why}");
            return CovenantSweep.Settle(ledger, transaction, drafts, occasion);
        }, cancellation);
    }

    private static OwnCovenants OwnOf(FirmDraft draft)
    {
        draft.Firm.HasOwnCovenants = true;
        return draft.Covenants ??= new OwnCovenants([], []);
    }

    private static AuditEntry EntryFor(CovenantVersion version, CovenantChange change, DateTimeOffset now)
    {
        var whom = version.FirmId is not null ? "" : version.Sector is { } sector ? $" for sector {sector}" : " for the whole book";
        var from = version.FirstDay is { } first ? Invariant($", for periods from {first:O}") : "";
        var to = version.LastDay is { } last ? Invariant($", for periods up to {last:O}") : "";
        var detail = $"Covenant {(version.IsRemoval ? "removed" : "set")}{whom}: {version.Terms.Describe()}{from}{to}";
        return AuditEntry.Of(change.Actor, now, version.FirmId, AuditActions.Covenant, detail, change.Reason);
    }

    private async Task<CovenantOutcome> ChangeAsync(IReadOnlyList<CovenantTerms> covenants, bool isRemoval, CovenantChange change, CancellationToken cancellation)
    {
        var occasion = new Occasion(AlertCauses.Covenant, ledger.Clock.GetUtcNow()) { RaisesAlerts = !change.IsBackfill };
        var outcome = default(CovenantOutcome);
        foreach (var firms in covenants.Where(terms => terms.FirmId is not null).GroupBy(terms => terms.FirmId ?? "").Chunk(FirmsPerCommit))
        {
            outcome = outcome.And(await ledger.UpdateAsync([.. firms.Select(firm => firm.Key)], (transaction, drafts) =>
            {
                var changes = firms.Select(firm => CovenantVersion.AddTo(OwnOf(drafts[firm.Key]).Versions, firm, isRemoval, change.ImportId)).ToList();
                CovenantTables.Versions.Write(transaction, [.. changes.SelectMany(ofFirm => ofFirm.Written)]);
                var added = changes.SelectMany(ofFirm => ofFirm.New).ToList();
                added.ForEach(version => drafts[version.FirmId ?? ""].NewAuditEntries.Add(EntryFor(version, change, occasion.Now)));
                return new CovenantOutcome(added.Count, CovenantSweep.Settle(ledger, transaction, drafts, Amending(added)));
            }, cancellation));
        }

        if (covenants.Where(terms => terms.FirmId is null).ToList() is not [_, ..] shared)
        {
            return outcome;
        }

        var changed = await ledger.UpdateAsync([], (transaction, _) =>
        {
            transaction.Lock(CovenantSweep.LockName);
            var (written, added) = CovenantVersion.AddTo(CovenantTables.ReadShared(transaction), shared, isRemoval, change.ImportId);
            CovenantTables.Versions.Write(transaction, written);
            AuditLog.Append(transaction, added.ConvertAll(version => EntryFor(version, change, occasion.Now)));
            return added;
        }, cancellation);
        return outcome.And(new CovenantOutcome(changed.Count, await new CovenantSweep(ledger).RunAsync(shared, Amending(changed), cancellation)));

        Occasion Amending(List<CovenantVersion> added) => occasion with { AmendedCovenants = CovenantVersion.IdsOf(added) };
    }

    private async Task RequireFirmAsync(string? firmId, CancellationToken cancellation)
    {
        MessageRules.CheckText("firmId", firmId, MessageRules.MaxIdLength);
        await using var db = ledger.Store.Connect();
        if (firmId is not null && !await db.Firms.AnyAsync(firm => firm.Id == firmId, cancellation))
        {
            throw new NotFoundException($"There is no firm '{firmId}'.");
        }
    }
}
