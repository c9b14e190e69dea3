using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Configuration;
using RiskMonitor.Monitoring.Filings;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Reporting.Text;
using RiskMonitor.Web.Access;
using RiskMonitor.Web.Filings;
using RiskMonitor.Web.Http;

namespace RiskMonitor.Web.Loans;

/// <summary>The forms that change the loan book. Each sends what the API would take as a message.</summary>
internal static class LoanForms
{
    private static readonly Parameter<DateOnly?> DefaultedOn = Parameter.Date("defaultedOn", "The day of the default.");
    private static readonly Parameter<DateOnly?> Date = Parameter.Date("date", "The rate's first day.");
    private static readonly Parameter<int?> PastDue =
        new("daysPastDue", "Days past due.", new(), text => Settings.WholeNumber(text, 0, 36_500));

    public static void Map(RouteGroupBuilder pages)
    {
        pages.MapPost("/loan-book", (HttpContext context, HttpIntake intake, Ledger ledger) => ChangeAsync(context, intake, ledger, OfFirm)).Needs(Role.File);
        pages.MapPost("/loan-book/facility", (HttpContext context, HttpIntake intake, Ledger ledger) => ChangeAsync(context, intake, ledger, OfFacility))
            .Needs(Role.File);
        pages.MapPost("/loan-book/default", (HttpContext context, HttpIntake intake, Ledger ledger) => ChangeAsync(context, intake, ledger, OfDefault))
            .Needs(Role.File);
        pages.MapPost("/loan-book/rate", AddRateAsync).Needs(Role.File);
    }

    // A field that was left alone is not sent on, or it would outdate that morning's figure from the loan system.
    private static ExposureChanged OfFirm(IFormCollection form)
    {
        bool Changed(string name) => form.Field(name) != form.Field($"{name}Was");
        return (Changed("exposure") || Changed("currency") ? WithExposure(form) : Blank(form)) with
        {
            Owner = Changed("owner") ? form.Field("owner") ?? "" : null,
            Group = Changed("group") ? form.Field("group") ?? "" : null,
            Closed = Changed("closed") ? form.Field("closed") is not null : null,
        };
    }

    private static ExposureChanged OfFacility(IFormCollection form) => WithExposure(form) with
    {
        FacilityId = form.Field("facilityId"),
        DaysPastDue = PastDue.Read(form[PastDue.Name]),
        Collateral = Amount(form, "collateral"),
    };

    private static ExposureChanged OfDefault(IFormCollection form) => form.Field("cured") is not null
        ? Blank(form) with { Cured = true }
        : Blank(form) with { DefaultedOn = DefaultedOn.Read(form[DefaultedOn.Name]) ?? throw Missing(DefaultedOn.Name) };

    private static ExposureChanged Blank(IFormCollection form) => new() { FirmId = form.Field("firmId") ?? "" };

    private static ExposureChanged WithExposure(IFormCollection form) =>
        Blank(form) with { Exposure = Amount(form, "exposure"), Currency = form.Field("currency") };

    private static decimal? Amount(IFormCollection form, string name) => Parameter.Figure<decimal>(name, example: "250000.50").Read(form[name]);

    private static InvalidMessageException Missing(string field) => new(field, "is missing");

    private static Actor SenderOf(HttpContext context) => Caller.SenderOf(context, Officer.NameOf(context));

    private static async Task<IResult> ChangeAsync(HttpContext context, HttpIntake intake, Ledger ledger, Func<IFormCollection, ExposureChanged> read)
    {
        var change = read(await FormFields.ReadAsync(context.Request));
        var submission = new Submission([], [change], ledger.Clock.GetUtcNow()) { Actor = SenderOf(context) };
        await intake.CommitAsync([submission], context.RequestAborted);
        return Results.LocalRedirect(FirmLink.Of(change.FirmId));
    }

    private static async Task<IResult> AddRateAsync(HttpContext context, Ledger ledger, CancellationToken cancellation)
    {
        var form = await FormFields.ReadAsync(context.Request);
        var rate = new ExchangeRate
        {
            Date = Date.Read(form[Date.Name]) ?? throw Missing(Date.Name),
            Currency = form.Field("currency") ?? throw Missing("currency"),
            Rate = Amount(form, "rate") ?? throw Missing("rate"),
        };
        MessageRules.Check(rate, ledger.Clock.GetUtcNow());
        await RateRoutes.StoreAsync(ledger, [rate], SenderOf(context), cancellation);
        return Results.LocalRedirect($"{LoanPages.Overview}#rates");
    }
}
