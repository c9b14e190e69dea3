using Microsoft.EntityFrameworkCore;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Firms;

/// <summary>
/// On SQLite, finds firms by every three letters of their <see cref="Firm.SearchText"/>. It keeps former names too,
/// so it only narrows a search.
/// </summary>
internal static class SearchIndex
{
    // With more matches, the list's own index fills a page sooner.
    private const int MostCandidates = 1000;
    private const int MostTrigrams = 32;

    public static void Save(StoreTransaction transaction, IEnumerable<FirmDraft> changed)
    {
        if (transaction.Db is not SqliteDb sqlite)
        {
            return;
        }

        foreach (var draft in changed.Where(draft => draft.Firm.SearchText != draft.AsLoaded.SearchText))
        {
            var insert = sqlite.Prepared("INSERT INTO firm_search (firm_id, search_text) VALUES (?, ?)");
            insert.Bind(1, draft.Firm.Id);
            insert.Bind(2, draft.Firm.SearchText);
            insert.Run();
        }
    }

    /// <summary>For firms that were copied in.</summary>
    public static void Rebuild(StoreTransaction transaction)
    {
        if (!transaction.IsPostgres)
        {
            transaction.Execute("DELETE FROM firm_search; INSERT INTO firm_search (firm_id, search_text) SELECT id, search_text FROM firms");
        }
    }

    /// <param name="words">Folded, and so without quotes.</param>
    /// <returns>The ids of all firms that may have every word; null where the index is of no help.</returns>
    public static async Task<List<string>?> CandidatesAsync(MonitorDb db, IEnumerable<string> words, CancellationToken cancellation)
    {
        var match = string.Join(" AND ", words.SelectMany(Trigrams).Distinct().Take(MostTrigrams).Select(trigram => $"\"{trigram}\""));
        if (db is not SqliteDb || match.Length == 0)
        {
            return null;
        }

        var ids = await db.Database
            .SqlQuery<string>($"SELECT firm_id AS Value FROM firm_search WHERE firm_search MATCH {match} LIMIT {MostCandidates + 1}")
            .ToListAsync(cancellation);
        return ids.Count <= MostCandidates ? ids : null;
    }

    private static IEnumerable<string> Trigrams(string word)
    {
        var letters = word.EnumerateRunes().ToList();
        return letters.Skip(2).Select((last, first) => $"{letters[first]}{letters[first + 1]}{last}");
    }
}
