using Microsoft.EntityFrameworkCore;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Corrections;
using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Reviews;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Firms;

/// <summary>Writes back what changed in many firms' drafts, and appends their alerts to the log.</summary>
internal static class FirmDraftWriter
{
    public static void Save(StoreTransaction transaction, IReadOnlyCollection<FirmDraft> drafts)
    {
        var changed = drafts.Where(draft => draft.FirmChanged).ToList();
        changed.ForEach(draft => draft.Firm.RefreshDerivedColumns());
        FirmTables.Firms.Write(transaction, [.. changed.Select(draft => draft.Firm)]);
        SearchIndex.Save(transaction, changed);
        FirmTables.Filings.Write(transaction, [.. drafts.SelectMany(draft => draft.NewFilings)]);
        FirmTables.ChangedFilings.Write(transaction, [.. drafts.SelectMany(draft => draft.ChangedFilings)]);
        SaveAssessments(transaction, drafts);
        FilingRepeats.Save(transaction, drafts);
        ReviewTables.Save(transaction, drafts);
        LoanStorage.Save(transaction, drafts);
        foreach (var draft in changed)
        {
            UpdateStoredAlerts(transaction, draft);
        }

        AppendAlerts(transaction, [.. changed.SelectMany(draft => draft.NewAlerts.Select(raised => StoredAlert.Of(raised, draft.Firm)))]);
        AuditLog.Append(transaction, [.. drafts.SelectMany(draft => draft.NewAuditEntries)]);
        BookTotals.Save(transaction, changed);
    }

    private static void SaveAssessments(StoreTransaction transaction, IReadOnlyCollection<FirmDraft> drafts)
    {
        List<StoredAssessment> current = [];
        foreach (var draft in drafts)
        {
            foreach (var (periodEnd, assessment) in draft.ChangedAssessments)
            {
                if (assessment is null)
                {
                    transaction.Db.Assessments.Where(stored => stored.FirmId == draft.Firm.Id && stored.PeriodEnd == periodEnd).ExecuteDelete();
                }
                else
                {
                    current.Add(assessment);
                }
            }
        }

        FirmTables.Assessments.Write(transaction, current);
    }

    private static void UpdateStoredAlerts(StoreTransaction transaction, FirmDraft draft)
    {
        if (draft.ExposureChanged)
        {
            transaction.Execute("UPDATE alerts SET priority = coalesce(failure_probability, 0) * @p1 WHERE firm_id = @p0", draft.Firm.Id, draft.Firm.Weight());
        }

        if (draft.WasClosedOrReopened)
        {
            Closure.Save(transaction, draft.Firm);
        }
    }

    private static void AppendAlerts(StoreTransaction transaction, List<StoredAlert> alerts)
    {
        if (alerts.Count == 0)
        {
            return;
        }

        var number = LogNumbers.LockAndReadLast(transaction, "alerts");
        alerts.ForEach(alert => alert.Number = ++number);
        FirmTables.Alerts.Write(transaction, alerts);
    }
}
