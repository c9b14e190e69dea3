using System.Text.Encodings.Web;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Microsoft.AspNetCore.Authorization;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Configuration;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Reports;
using RiskMonitor.Monitoring.Stress;
using RiskMonitor.Web.Access;
using RiskMonitor.Web.Alerts;
using RiskMonitor.Web.Audit;
using RiskMonitor.Web.Corrections;
using RiskMonitor.Web.Covenants;
using RiskMonitor.Web.Errors;
using RiskMonitor.Web.Filings;
using RiskMonitor.Web.Firms;
using RiskMonitor.Web.Http;
using RiskMonitor.Web.Layout;
using RiskMonitor.Web.Loans;
using RiskMonitor.Web.Models;
using RiskMonitor.Web.OpenApi;
using RiskMonitor.Web.Peers;
using RiskMonitor.Web.Portfolio;
using RiskMonitor.Web.Reports;
using RiskMonitor.Web.Reviews;
using RiskMonitor.Web.SignIn;
using RiskMonitor.Web.Spreads;
using RiskMonitor.Web.Stress;

namespace RiskMonitor.Web;

/// <summary>The API and the dashboard, and what every request passes on its way to them.</summary>
public static class WebSetup
{
    public static void AddWeb(this WebApplicationBuilder builder, Settings settings)
    {
        builder.AddAccess(settings);

        var services = builder.Services;
        services.AddSingleton<Failures>().AddSingleton<HttpIntake>().AddSingleton<Uploads>();
        services.AddHttpContextAccessor().AddScoped<Visit>().AddSingleton(HtmlEncoder.Create(UnicodeRanges.All));
        services.AddPageLanguage(settings);
        services.AddSingleton(StressAssumptions.Read(settings));
        services.AddSingleton<BookPasses>().AddSingleton<RatingHistory>();
        services.AddApiDocument();
        services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.Encoder = MessageJson.Options.Encoder;
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
        });
    }

    public static void UseWeb(this WebApplication app)
    {
        app.Use(AddSafetyHeaders);
        app.UsePageLanguage();
        app.UseMiddleware<Failures>();
        app.UseRouting();
        app.UseAccess();
        app.MapOpenApi();
        MapApi(app.MapGroup(ApiRoutes.Root).AddEndpointFilter(FollowRulesAsync));
        MapPages(app.MapGroup("").ExcludeFromDescription().AddEndpointFilter(FollowRulesAsync));
    }

    private static void MapApi(RouteGroupBuilder api)
    {
        api.AddEndpointFilter((invocation, next) =>
        {
            ApiRoutes.RefuseUnknownParameters(invocation.HttpContext);
            return next(invocation);
        });

        IntakeRoutes.Map(api.MapGroup("").WithTags("Intake"));
        CorrectionRoutes.MapApi(api.MapGroup("").WithTags("Corrections"));
        ImportRoutes.MapApi(api.MapGroup("").WithTags("Corrections"));
        AuditRoutes.MapApi(api.MapGroup("").WithTags("Corrections"));
        FirmRoutes.Map(api.MapGroup("").WithTags("Firms"));
        LoanRoutes.Map(api.MapGroup("").WithTags("Loans"));
        ReviewRoutes.Map(api.MapGroup("").WithTags("Reviews"));
        CovenantRoutes.Map(api.MapGroup("").WithTags("Covenants"));
        SpreadRoutes.Map(api.MapGroup("").WithTags("Analysis"));
        PeerRoutes.Map(api.MapGroup("").WithTags("Analysis"));
        StressRoutes.MapApi(api.MapGroup("").WithTags("Analysis"));
        AlertRoutes.Map(api.MapGroup("").WithTags("Alerts"));
        DestinationRoutes.Map(api.MapGroup("").WithTags("Alerts"));
        PortfolioRoutes.Map(api.MapGroup("").WithTags("Portfolio"));
        ReportRoutes.Map(api.MapGroup("").WithTags("Reports"));
        ModelRoutes.Map(api.MapGroup("").WithTags("Models"));
    }

    private static void MapPages(RouteGroupBuilder pages)
    {
        PortfolioPages.Map(pages);
        FirmPages.Map(pages);
        ReviewPages.Map(pages);
        AlertPages.Map(pages);
        CovenantPages.Map(pages);
        StressRoutes.MapPages(pages);
        LoanPages.Map(pages);
        UploadPages.Map(pages);
        StatementPages.Map(pages);
        CorrectionRoutes.MapForms(pages);
        ImportRoutes.MapPages(pages);
        AuditRoutes.MapPages(pages);
        ReportPages.Map(pages);
        ModelPages.Map(pages);
        SignInRoutes.Map(pages);
        AssetRoutes.Map(pages);
        PageLanguage.Map(pages);
    }

    // Another process may have put other models or settings in force. A change of a firm looks for itself.
    private static async ValueTask<object?> FollowRulesAsync(EndpointFilterInvocationContext invocation, EndpointFilterDelegate next)
    {
        var context = invocation.HttpContext;
        if (!Gate.Changes(context.Request) && context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is null)
        {
            await context.RequestServices.GetRequiredService<Ledger>().Rules.RefreshAsync(context.RequestAborted);
        }

        return await next(invocation);
    }

    private static Task AddSafetyHeaders(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        return next(context);
    }
}
