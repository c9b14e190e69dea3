using System.Text.RegularExpressions;

namespace RiskMonitor.Importing.Cells;

/// <summary>Undoes, or refuses, what spreadsheets do to identifiers.</summary>
internal static partial class FirmIds
{
    private const int EdrpouLength = 8;

    public static string AsWritten(string text) => Rounded().IsMatch(text)
        ? throw new BadInputException($"{Quoting.Quote(text)} is an id that a spreadsheet has rounded; format the column as text and export it again")
        : text;

    /// <summary>Longer codes pass: a sole trader files under a ten-digit tax number.</summary>
    public static string Edrpou(string text)
    {
        var digits = text.All(char.IsAsciiDigit) ? text : Decoration().Replace(AsWritten(text), "");
        return digits.Length > 0 && digits.All(char.IsAsciiDigit)
            ? digits.PadLeft(EdrpouLength, '0')
            : throw new BadInputException($"{Quoting.Quote(text)} is not an EDRPOU code, which has eight digits; head the column firmId for other ids");
    }

    /// <summary>A spreadsheet takes the code 01.11 for a number.</summary>
    public static string Sector(string text) =>
        KvedAsNumber().Match(text) is { Success: true } code ? $"{code.Groups[1].Value.PadLeft(2, '0')}.{code.Groups[2].Value}" : text;

    [GeneratedRegex("^([0-9]{1,2})[.,]([0-9]{1,2})$")]
    private static partial Regex KvedAsNumber();

    [GeneratedRegex(@"^[0-9][.,][0-9]+E\+[0-9]+$")]
    private static partial Regex Rounded();

    [GeneratedRegex(@"^'|\s|[.,]00?$")]
    private static partial Regex Decoration();
}
