using Microsoft.AspNetCore.Http.Features;
using RiskMonitor.Web.Access;
using RiskMonitor.Web.Layout;

namespace RiskMonitor.Web.SignIn;

internal static class SignInRoutes
{
    public static void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("/sign-in", (ApiKeys keys) => keys.AreConfigured ? Form("/", wasWrong: false, StatusCodes.Status200OK) : Results.LocalRedirect("/")).AllowAnonymous();
        pages.MapPost("/sign-in", SignInAsync).AllowAnonymous();
        pages.MapPost("/sign-out", SignOutAsync);
    }

    /// <summary>Stands in for a page that needs a key, and leads back to it.</summary>
    public static IResult InPlaceOf(HttpRequest request) => Form(
        HttpMethods.IsGet(request.Method) ? request.HttpContext.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget : "/", wasWrong: false, StatusCodes.Status401Unauthorized);

    private static PageAnswer<SignInPage, (string, bool)> Form(string returnTo, bool wasWrong, int status) => new((returnTo, wasWrong), status);

    private static async Task<IResult> SignInAsync(HttpRequest request, KeyCheck keyCheck, Sessions sessions)
    {
        var form = await FormFields.ReadAsync(request);
        var returnTo = FormFields.OwnAddress(form.Field("returnTo")) ?? "/";
        if (keyCheck.Check(request.HttpContext, form["key"].ToString()) is not { } key)
        {
            return Form(returnTo, wasWrong: true, StatusCodes.Status401Unauthorized);
        }

        sessions.Begin(request.HttpContext, key);
        return Results.LocalRedirect(returnTo);
    }

    private static async Task<IResult> SignOutAsync(HttpRequest request)
    {
        await FormFields.ReadAsync(request);
        Sessions.End(request.HttpContext);
        return Results.LocalRedirect("/sign-in");
    }
}
