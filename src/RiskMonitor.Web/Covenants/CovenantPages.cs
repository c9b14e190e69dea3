using RiskMonitor.Monitoring.Covenants;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Reporting.Text;
using RiskMonitor.Web.Access;
using RiskMonitor.Web.Http;
using RiskMonitor.Web.Layout;

namespace RiskMonitor.Web.Covenants;

internal static class CovenantPages
{
    public static void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("/covenants", ListAsync);
        pages.MapPost("/covenants", SetAsync).Needs(Role.Manage);
        pages.MapPost("/covenants/removal", RemoveAsync).Needs(Role.Manage);
        pages.MapPost("/covenants/waiver", WaiveAsync).Needs(Role.Manage);
    }

    private static async Task<IResult> ListAsync(HttpRequest request, Ledger ledger, CancellationToken cancellation)
    {
        using var read = await ledger.Store.BeginReadAsync(cancellation);
        var page = await CovenantFilters.PageAsync(request, ledger, read, Paging.Cursor.In(request), Paging.RowsOnAPage);
        return new PageAnswer<CovenantsPage, (Page<FirmCovenant>, IReadOnlyList<SharedCovenant>)>((page, SharedCovenant.Load(read)));
    }

    private static async Task<IResult> SetAsync(HttpContext context, Ledger ledger)
    {
        var form = await FormFields.ReadAsync(context.Request);
        var (firmId, sector) = (form.Field("firmId"), form.Field("sector"));
        await CovenantRoutes.StoreAsync(context, ledger, new NewCovenant(
            form.Field("ratio"),
            NumberIn(form, "min"),
            NumberIn(form, "max"),
            firmId,
            sector,
            Book: form.Field("book") is not null,
            DateIn(form, "from"),
            DateIn(form, "to"),
            By: Officer.Of(context, form).By));
        return Back(form);
    }

    private static async Task<IResult> RemoveAsync(HttpContext context, Ledger ledger, CancellationToken cancellation)
    {
        var form = await FormFields.ReadAsync(context.Request);
        var actor = Officer.Of(context, form);
        await new CovenantDesk(ledger).RemoveAsync(form.Field("covenantId") ?? "", actor, form.Field("reason"), cancellation);
        return Back(form);
    }

    private static async Task<IResult> WaiveAsync(HttpContext context, Ledger ledger, CancellationToken cancellation)
    {
        var form = await FormFields.ReadAsync(context.Request);
        var (firmId, covenantId, actor) = (form.Field("firmId") ?? "", form.Field("covenantId") ?? "", Officer.Of(context, form));
        await new CovenantDesk(ledger).WaiveAsync(firmId, covenantId, DateIn(form, "until"), actor, form.Field("reason"), cancellation);
        return Back(form);
    }

    private static IResult Back(IFormCollection form) =>
        Results.LocalRedirect(form.Field("firmId") is { } id ? $"{FirmLink.Of(id)}#covenants" : "/covenants");

    private static DateOnly? DateIn(IFormCollection form, string name) => Parameter.Date(name, description: "").Read(form[name]);

    private static double? NumberIn(IFormCollection form, string name) => Parameter.Figure<double>(name, example: "1.25").Read(form[name]);
}
