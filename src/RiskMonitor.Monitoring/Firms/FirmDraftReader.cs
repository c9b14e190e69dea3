using System.Data.Common;
using System.Text.Json;
using RiskMonitor.Monitoring.Covenants;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Firms;

/// <summary>Loads many firms' drafts with one query per table.</summary>
internal static class FirmDraftReader
{
    /// <summary>Loads the firms that exist.</summary>
    public static Dictionary<string, FirmDraft> Load(StoreTransaction transaction, IReadOnlyCollection<string> ids) => Load(transaction, ids, lockRows: false);

    /// <summary>Loads the firms, new ones too, and keeps other writers off them until the transaction ends.</summary>
    public static Dictionary<string, FirmDraft> LoadForUpdate(StoreTransaction transaction, IReadOnlyCollection<string> ids)
    {
        if (transaction.IsPostgres)
        {
            // A row must exist to be locked. Both steps go in id order, so two workers cannot deadlock.
            FirmTables.Firms.AddMissing(transaction, [.. ids.Order(StringComparer.Ordinal).Select(id => new Firm { Id = id })]);
        }

        return WithNewFirms(Load(transaction, ids, lockRows: transaction.IsPostgres), ids);
    }

    public static Dictionary<string, FirmDraft> WithNewFirms(Dictionary<string, FirmDraft> drafts, IEnumerable<string> ids)
    {
        foreach (var id in ids.Where(id => !drafts.ContainsKey(id)))
        {
            drafts.Add(id, new FirmDraft(new Firm { Id = id }));
        }

        return drafts;
    }

    /// <summary>Loads the firms from one id up to but not including another, or to the end.</summary>
    /// <param name="needsPeriods">If no firm does, the drafts hold the firms alone.</param>
    public static Dictionary<string, FirmDraft> LoadRange(StoreTransaction transaction, string from, string? until, Func<Firm, bool>? needsPeriods = null) =>
        until is null
            ? Load(transaction, column => $"{column} >= @p0", [from], lockRows: false, needsPeriods)
            : Load(transaction, column => $"{column} >= @p0 AND {column} < @p1", [from, until], lockRows: false, needsPeriods);

    private static Dictionary<string, FirmDraft> Load(StoreTransaction transaction, IReadOnlyCollection<string> ids, bool lockRows) => transaction.IsPostgres
        ? Load(transaction, column => $"{column} = ANY(@p0)", [ids.ToArray()], lockRows)
        : Load(transaction, column => $"{column} IN (SELECT value FROM json_each(@p0))", [JsonSerializer.Serialize(ids)], lockRows);

    private static Dictionary<string, FirmDraft> Load(
        StoreTransaction transaction, Func<string, string> condition, object?[] values, bool lockRows, Func<Firm, bool>? needsPeriods = null)
    {
        var drafts = new Dictionary<string, FirmDraft>();
        Read($"SELECT {FirmTables.Firms.ColumnList} FROM firms WHERE {condition("id")} ORDER BY id{(lockRows ? " FOR UPDATE" : "")}", row =>
        {
            var firm = FirmTables.Firms.Read(row);
            drafts.Add(firm.Id, new FirmDraft(firm));
        });
        if (!drafts.Values.Any(draft => needsPeriods?.Invoke(draft.Firm) != false))
        {
            return drafts;
        }

        Read($"SELECT {FirmTables.Filings.ColumnList} FROM filings WHERE {condition("firm_id")} ORDER BY firm_id, number", row =>
        {
            var filing = FirmTables.Filings.Read(row);
            var draft = drafts[filing.FirmId];
            draft.StoredFilings.Add(filing);
            if (filing.Counts)
            {
                draft.Filings.Add(filing.Filing);
                draft.AssessedFilings++;
            }
        });
        Read($"SELECT {FirmTables.Assessments.ColumnList} FROM assessments WHERE {condition("firm_id")} ORDER BY firm_id, period_end", row =>
        {
            var assessment = FirmTables.Assessments.Read(row);
            drafts[assessment.FirmId].Assessments.Add(assessment);
        });
        CovenantTables.LoadInto(transaction, drafts);
        return drafts;

        void Read(string sql, Action<DbDataReader> take)
        {
            using var command = transaction.Command(sql, values);
            using var rows = command.ExecuteReader();
            while (rows.Read())
            {
                take(rows);
            }
        }
    }
}
