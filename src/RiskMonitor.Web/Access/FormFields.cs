using Microsoft.AspNetCore.Http.HttpResults;
using RiskMonitor.Web.Http;

namespace RiskMonitor.Web.Access;

/// <summary>Reads what a page's form sent.</summary>
internal static class FormFields
{
    public const string BackField = "back";

    /// <summary>Refuses a form without its anti-forgery token.</summary>
    public static async Task<IFormCollection> ReadAsync(HttpRequest request) =>
        FormTokens.Checked(request, await RequestBody.ReadFormAsync(request));

    /// <summary>Null if left empty. A browser counts a line break as one character against a field's limit, and then sends two.</summary>
    public static string? Field(this IFormCollection form, string name) =>
        form[name].ToString() is { Length: > 0 } text ? text.Replace("\r\n", "\n") : null;

    /// <summary>Leads back to the page that sent the form, if that is one of ours.</summary>
    public static IResult GoBack(this IFormCollection form, string otherwise) => GoBack(form.Field(BackField), otherwise);

    public static IResult GoBack(string? address, string otherwise) => Results.LocalRedirect(OwnAddress(address) ?? otherwise);

    /// <summary>Null for another site's address, and for one that no header can carry.</summary>
    public static string? OwnAddress(string? address) =>
        RedirectHttpResult.IsLocalUrl(address) && address.All(letter => letter is > ' ' and <= '~') ? address : null;
}
