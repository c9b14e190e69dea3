using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Monitoring.Reports;
using RiskMonitor.Reporting.Reports;
using RiskMonitor.Web.Http;

namespace RiskMonitor.Web.Reports;

internal static class MigrationRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        Parameter[] dates = [MigrationRequest.From, MigrationRequest.To];
        api.MapGet("/migrations", ([AsParameters] MigrationRequest asked) => asked.MatricesAsync())
            .Described("getMigrations", "Count the moves between grades, groups and bands from one period to another", dates);
        api.MapGet("/migrations.csv", ExportAsync).Produces<string>(contentType: "text/csv")
            .Described("exportMigrations", "Download the matrices as CSV, a row for each cell", dates);
        api.MapGet("/migrations/firms", FirmsAsync).Described(
            "listMigratedFirms", "List the firms behind a cell, largest first", [.. dates, .. MoveFilters.All, Paging.Limit, Paging.Cursor]);
        api.MapGet("/migrations/firms.csv", ExportFirmsAsync).Produces<string>(contentType: "text/csv")
            .Described("exportMigratedFirms", "Download the firms behind a cell as CSV", [.. dates, .. MoveFilters.All]);
    }

    private static async Task<IResult> ExportAsync([AsParameters] MigrationRequest asked) =>
        Downloads.Csv(MigrationPapers.Rows(await asked.MatricesAsync()), "migrations.csv");

    private static async Task<Page<MovedFirm>> FirmsAsync([AsParameters] MigrationRequest asked) =>
        (await asked.FirmsAsync(Paging.LimitIn(asked.Request))).Page;

    private static async Task<IResult> ExportFirmsAsync([AsParameters] MigrationRequest asked, CancellationToken cancellation)
    {
        using var read = await asked.Ledger.Store.BeginReadAsync(cancellation);
        return Downloads.Firms(RatingMigrations.Firms(read, asked.History, asked.DatesIn(read), MoveFilters.In(asked.Request), cancellation));
    }
}
