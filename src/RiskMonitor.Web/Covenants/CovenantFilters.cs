using RiskMonitor.Monitoring.Covenants;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Monitoring.Storage;
using RiskMonitor.Web.Http;

namespace RiskMonitor.Web.Covenants;

/// <summary>Which covenants to list, the same for the API, the export and the page.</summary>
internal static class CovenantFilters
{
    private static readonly Parameter<string?> Status = Parameter.OneOf("status", "Only covenants with this status.", CovenantStatuses.All);
    private static readonly Parameter<string?> FirmId = Parameter.Text("firmId", "Only this firm's covenants.");
    private static readonly Parameter<string?> Owner = Parameter.Text("owner", "Only this officer's firms.");
    private static readonly Parameter<string?> Sector = Parameter.Text("sector", "The start of the sector code.");

    public static Parameter[] All => [Status, FirmId, Owner, Sector];

    /// <param name="limit">Counts firms.</param>
    public static async Task<Page<FirmCovenant>> PageAsync(HttpRequest request, Ledger ledger, StoreTransaction read, string? cursor, int limit)
    {
        var (status, owner, sector) = (Status.In(request), Owner.In(request), Sector.In(request));
        if (FirmId.In(request) is { } id)
        {
            var firms = AssessedFirm.Load(ledger, read, [id])
                .Where(one => owner is null || one.Firm.Owner == owner)
                .Where(one => sector is null || one.Firm.Sector?.StartsWith(sector, StringComparison.Ordinal) == true);
            var covenants = FirmCovenant.Load(ledger, read, [.. firms]);
            return new([.. covenants.Where(covenant => status is null || covenant.Status == status)], Next: null);
        }

        var query = new FirmQuery { Owner = owner, Sector = sector };
        return await FirmCovenant.PageAsync(ledger, read, query, status, cursor, limit, request.HttpContext.RequestAborted);
    }
}
