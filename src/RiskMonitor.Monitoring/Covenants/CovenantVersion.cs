using RiskMonitor.Monitoring.Corrections;

namespace RiskMonitor.Monitoring.Covenants;

/// <summary>A covenant as it was once set, or its removal. Earlier versions stay, so that a withdrawn import brings them back.</summary>
public sealed class CovenantVersion
{
    public required string CovenantId { get; init; }

    /// <summary>Counts the covenant's versions from 1.</summary>
    public required int Number { get; init; }

    public string? FirmId { get; init; }

    public string? Sector { get; init; }

    public required string Ratio { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    public DateOnly? FirstDay { get; init; }

    public DateOnly? LastDay { get; init; }

    public bool IsRemoval { get; init; }

    public long? ImportId { get; init; }

    public bool IsWithdrawn { get; set; }

    /// <summary>It binds many firms, and the daily check has yet to make sure that all of them were tested.</summary>
    public bool AwaitsSweep { get; set; }

    internal CovenantTerms Terms => new(FirmId, Sector, Ratio, Minimum, Maximum, FirstDay, LastDay);

    internal bool IsNamed(string idOrRatio) => CovenantId == idOrRatio || Ratio.Equals(idOrRatio, StringComparison.OrdinalIgnoreCase);

    /// <summary>Of each covenant, the latest version that is not withdrawn, unless that removes it.</summary>
    internal static IEnumerable<CovenantVersion> InForce(IEnumerable<CovenantVersion> versions) => versions
        .Where(version => !version.IsWithdrawn)
        .GroupBy(version => version.CovenantId, (_, ofOne) => ofOne.OrderBy(version => version.Number).Last())
        .Where(version => !version.IsRemoval)
        .OrderBy(version => version.Ratio, StringComparer.Ordinal)
        .ThenBy(version => version.FirstDay)
        .ThenBy(version => version.CovenantId, StringComparer.Ordinal);

    internal static HashSet<string> IdsOf(IEnumerable<CovenantVersion> versions) => [.. versions.Select(version => version.CovenantId)];

    /// <summary>Adds to the stored versions those that say something new, and the <see cref="RepeatedRows"/>.</summary>
    /// <returns>All that must be written, and the new ones among them.</returns>
    internal static (List<CovenantVersion> Written, List<CovenantVersion> New) AddTo(
        List<CovenantVersion> stored, IEnumerable<CovenantTerms> covenants, bool isRemoval, long? importId)
    {
        List<CovenantVersion> written = [], added = [];
        foreach (var terms in covenants)
        {
            var id = terms.Id();
            var earlier = stored.FindAll(version => version.CovenantId == id);
            var copies = earlier.Where(version => !version.IsWithdrawn).OrderByDescending(version => version.Number)
                .TakeWhile(version => !isRemoval && !version.IsRemoval && version.Terms == terms)
                .Select(version => (version.Number, version.ImportId)).ToList();
            if ((isRemoval && !InForce(earlier).Any()) || RepeatedRows.NumberFor(copies, importId, earlier.Count + 1) is not { } number)
            {
                continue;
            }

            var next = Of(terms, number, isRemoval, importId);
            next.AwaitsSweep = terms.FirmId is null && (copies.Count == 0 || earlier.Exists(version => version.AwaitsSweep));
            stored.RemoveAll(version => (version.CovenantId, version.Number) == (id, number));
            stored.Add(next);
            written.Add(next);
            added.AddRange(copies.Count == 0 ? [next] : []);
        }

        return (written, added);
    }

    private static CovenantVersion Of(CovenantTerms terms, int number, bool isRemoval, long? importId) => new()
    {
        CovenantId = terms.Id(),
        Number = number,
        FirmId = terms.FirmId,
        Sector = terms.Sector,
        Ratio = terms.Ratio,
        Minimum = terms.Min,
        Maximum = terms.Max,
        FirstDay = terms.From,
        LastDay = terms.To,
        IsRemoval = isRemoval,
        ImportId = importId,
    };
}
