using RiskMonitor.Contracts;
using RiskMonitor.Importing.Loans;
using RiskMonitor.Importing.Tables;

namespace RiskMonitor.Importing;

/// <summary>One thing that reading a file gave: a message, a refusal or a notice.</summary>
public abstract record ImportRecord(SourceLocation Location);

/// <summary>A filing that has passed <see cref="MessageRules"/>.</summary>
public sealed record StatementRead(StatementFiled Message, SourceLocation Location) : ImportRecord(Location)
{
    /// <summary>
    /// The sheet and cell or the tag that each figure came from, by item name or line code.
    /// Null unless <see cref="ImportOptions.KeepOrigins"/> asks for it.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Origins { get; init; }

    /// <summary>Its figures came under the message's own names, and the accounts have not checked them.</summary>
    internal bool IsAsStated { get; init; }
}

/// <summary>A change to the loan book that has passed <see cref="MessageRules"/>.</summary>
public sealed record ExposureRead(ExposureChanged Message, SourceLocation Location) : ImportRecord(Location)
{
    internal Column[] Columns { private get; init; } = [];

    /// <summary>The change as a snapshot means it, where a blank cell is no arrears, no collateral or no default.</summary>
    public ExposureChanged WithBlanksAsNone() => LoanCells.WithBlanksAsNone(Message, Columns);
}

/// <summary>An exchange rate that has passed <see cref="MessageRules"/>.</summary>
public sealed record RateRead(ExchangeRate Rate, SourceLocation Location) : ImportRecord(Location);

/// <summary>A row of a table of covenants, as written. Whether its terms make a covenant is for the portfolio to say.</summary>
/// <param name="Body">The row as text.</param>
public sealed record CovenantRead(SourceLocation Location, string Body) : ImportRecord(Location)
{
    /// <summary>In place of a firm or a sector, it stands for every firm.</summary>
    public const string WholeBook = "*";

    public string? FirmId { get; init; }

    public string? Sector { get; init; }

    public required string Ratio { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }

    public DateOnly? From { get; init; }

    public DateOnly? To { get; init; }
}

/// <summary>A firm's failure, from <see cref="FailureReader"/>.</summary>
public sealed record FailureRead(string FirmId, DateOnly FailedOn, SourceLocation Location) : ImportRecord(Location);

/// <summary>A row, a message or a whole file that was not taken.</summary>
/// <param name="Body">The refused row or message as text, where there is one.</param>
public sealed record InputRefused(SourceLocation Location, string Reason, string? Body) : ImportRecord(Location)
{
    /// <summary>The disk or its permissions were at fault, not the content, so reading it again may succeed.</summary>
    public bool IsOutage { get; init; }
}

/// <summary>Something that the user should know about how a file was read. Nothing was refused.</summary>
public sealed record ImportNotice(SourceLocation Location, string Text) : ImportRecord(Location);
