using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Primitives;
using Microsoft.OpenApi;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Configuration;

namespace RiskMonitor.Web.Http;

/// <summary>A query parameter, declared once for reading, for its errors and for the OpenAPI document.</summary>
/// <remarks>The framework's binding passes over an unknown or repeated parameter, and cannot say what would be right.</remarks>
internal abstract record Parameter(string Name, string Description, OpenApiSchema Schema)
{
    private static readonly string[] TimeFormats = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"];

    public static Parameter<string?> Text(string name, string description) => new(name, description, new() { Type = JsonSchemaType.String }, text => text);

    public static Parameter<bool?> Flag(string name, string description) => new(name, description, new() { Type = JsonSchemaType.Boolean }, text =>
        bool.TryParse(text, out var flag) ? flag : throw new FormatException("must be true or false"));

    public static Parameter<int?> Number(string name, string description, int most) =>
        new(name, description, new() { Type = JsonSchemaType.Integer, Minimum = "1", Maximum = $"{most}" }, text => Settings.WholeNumber(text, 1, most));

    /// <summary>For a form's field. A browser sends a number with a point, whatever its language.</summary>
    public static Parameter<T?> Figure<T>(string name, string example)
        where T : struct, INumber<T> => new(name, Description: "", new() { Type = JsonSchemaType.Number }, text =>
            T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : throw new FormatException($"must be a number such as {example}"));

    public static Parameter<DateOnly?> Date(string name, string description) => new(name, description, new() { Type = JsonSchemaType.String, Format = "date" }, text =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : throw new FormatException("must be a date such as 2025-12-31"));

    // An offset's plus sign arrives as a space unless the client escaped it.
    public static Parameter<DateTimeOffset?> Time(string name, string description) => new(name, description, new() { Type = JsonSchemaType.String, Format = "date-time" }, text =>
        DateTimeOffset.TryParseExact(text.Replace(' ', '+'), TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : throw new FormatException("must be a date or a time such as 2026-04-23T09:30:00Z"));

    public static Parameter<string?> OneOf(string name, string description, IReadOnlyList<string> choices) =>
        new(name, description, new() { Type = JsonSchemaType.String, Enum = [.. choices.Select(choice => (JsonNode)choice)] }, text =>
            choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase)) ?? throw new FormatException($"must be one of {string.Join(", ", choices)}"));

    public static Parameter<T?> OneOf<T>(string name, string description, Func<T, string> nameOf)
        where T : struct, Enum
    {
        var names = OneOf(name, description, [.. Enum.GetValues<T>().Select(nameOf)]);
        return new(name, description, names.Schema, text => Enum.GetValues<T>().First(value => nameOf(value) == names.Parse(text)));
    }
}

/// <param name="Parse">Throws <see cref="FormatException"/> with the rest of a sentence that starts with the name.</param>
internal sealed record Parameter<T>(string Name, string Description, OpenApiSchema Schema, Func<string, T> Parse) : Parameter(Name, Description, Schema)
{
    public T? In(HttpRequest request) => Read(request.Query[Name]);

    /// <summary>An empty value counts as absent, as that is how a form sends a field that was left alone.</summary>
    public T? Read(StringValues values)
    {
        if (values.Count > 1)
        {
            throw new InvalidMessageException(Name, "is given more than once");
        }

        MessageRules.CheckText(Name, values, maxLength: 2000);
        try
        {
            return values.ToString() is { Length: > 0 } text ? Parse(text) : default;
        }
        catch (FormatException error)
        {
            throw new InvalidMessageException(Name, error.Message);
        }
    }
}
