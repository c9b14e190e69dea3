using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using RiskMonitor.Contracts;
using RiskMonitor.Importing.Files;

namespace RiskMonitor.Importing.Json;

/// <summary>Reads messages from JSON, arrays and JSON Lines, plain or in MassTransit envelopes.</summary>
internal static class JsonMessages
{
    private const string Foreign = "is JSON in a layout that is not read: it is neither a RiskMonitor message nor SEC company facts; "
        + "export the statements as CSV or xlsx";

    private static readonly string[] OwnFields = ["firmId", "periodEnd", "items", "lines"];

    public static IEnumerable<ImportRecord> Read(TextSource text, DateTimeOffset now)
    {
        using var stream = text.OpenUtf8();
        var splitter = new JsonSplitter(stream);
        var any = false;
        foreach (var piece in IsJsonLines(text.Head) ? splitter.Lines() : splitter.Values())
        {
            any = true;
            yield return Read(piece.Bytes, new SourceLocation(text.Name, piece.Line), now);
        }

        if (!any)
        {
            yield return new ImportNotice(new SourceLocation(text.Name), "holds no messages");
        }
    }

    // A data vendor's own layout. Told that firmId is missing, its user would add one and still have nothing read.
    private static bool IsForeign(JsonElement json) => json.ValueKind == JsonValueKind.Object && json.GetPropertyCount() > 0
        && !json.EnumerateObject().Any(field => Array.Exists(OwnFields, own => Ascii.EqualsIgnoreCase(JsonMarshal.GetRawUtf8PropertyName(field), own)));

    private static bool IsJsonLines(string head)
    {
        var lines = head.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries).Select(line => line.TrimEnd()).ToList();
        return head.AsSpan().TrimStart() is not ['[', ..]
            && !lines.Exists(line => line == "}" || line.EndsWith("},", StringComparison.Ordinal) && line[0] != '{')
            && !lines.Exists(line => line.Contains("}{", StringComparison.Ordinal) && lines.Count == 1)
            && lines.Exists(line => line is ['{', .., '}']);
    }

    private static ImportRecord Read(ReadOnlyMemory<byte> bytes, SourceLocation location, DateTimeOffset now)
    {
        if (bytes.Length > MessageRules.MaxMessageBytes)
        {
            return new InputRefused(location, "message: is over the limit of 1 MB", Encoding.UTF8.GetString(bytes.Span[..1024]));
        }

        try
        {
            using var document = MessageJson.Parse(bytes);
            var (json, isExposure) = MessageShape.Unwrap(document.RootElement);
            if (!isExposure && IsForeign(json))
            {
                return new InputRefused(location, Foreign, Encoding.UTF8.GetString(bytes.Span).TrimEnd());
            }

            if (isExposure)
            {
                var change = MessageJson.ReadExposure(json);
                MessageRules.Check(change, now);
                return new ExposureRead(change, location);
            }

            var filing = MessageJson.ReadStatement(json);
            MessageRules.Check(filing, now);
            return new StatementRead(filing, location) { IsAsStated = true };
        }
        catch (InvalidMessageException error)
        {
            return new InputRefused(location, Quoting.Printable(error.Message), Encoding.UTF8.GetString(bytes.Span).TrimEnd());
        }
    }
}
