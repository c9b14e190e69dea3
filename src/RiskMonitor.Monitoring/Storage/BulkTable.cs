using System.Data.Common;
using System.Linq.Expressions;

namespace RiskMonitor.Monitoring.Storage;

/// <summary>
/// Reads and writes many rows of one table without EF Core's change tracking, which took most of the intake's time.
/// Like EF Core it takes the columns from the row's properties, so a column is declared once.
/// </summary>
/// <param name="replaceByKey">The key's columns, if a row may replace a stored one.</param>
internal sealed class BulkTable<TRow>(string table, params string[] replaceByKey)
{
    private static readonly BulkColumn<TRow>[] Columns = [.. typeof(TRow).GetProperties().Where(property => property.CanWrite).Select(BulkColumn<TRow>.Of)];
    private static readonly Lazy<Func<DbDataReader, TRow>> Reader = new(CompileReader);
    private static readonly string Parameters = string.Join(", ", Columns.Select((_, i) => $"@p{i}"));

    private string? _onConflict;

    /// <summary>The columns that <see cref="Read"/> expects, for a SELECT.</summary>
    public string ColumnList { get; } = string.Join(", ", Columns.Select(column => column.Name));

    public Func<DbDataReader, TRow> Read { get; } = row => Reader.Value(row);

    /// <param name="clauses">What follows the table's name in a SELECT.</param>
    public List<TRow> Select(StoreTransaction transaction, string clauses, params ReadOnlySpan<object?> values)
    {
        using var command = transaction.Command($"SELECT {ColumnList} FROM {table} {clauses}", values);
        using var reader = command.ExecuteReader();
        List<TRow> rows = [];
        while (reader.Read())
        {
            rows.Add(Read(reader));
        }

        return rows;
    }

    /// <summary>One prepared command run per row on SQLite, one statement over arrays on PostgreSQL.</summary>
    public void Write(StoreTransaction transaction, IReadOnlyList<TRow> rows) => Insert(transaction, rows, _onConflict ??= OnConflict());

    /// <summary>Adds the rows whose key is not stored yet, in the order given.</summary>
    public void AddMissing(StoreTransaction transaction, IReadOnlyList<TRow> rows) => Insert(transaction, rows, "ON CONFLICT DO NOTHING");

    private static Func<DbDataReader, TRow> CompileReader()
    {
        var row = Expression.Parameter(typeof(DbDataReader));
        var properties = Columns.Select((column, index) => Expression.Bind(column.Property, column.ReadFrom(row, index)));
        return Expression.Lambda<Func<DbDataReader, TRow>>(Expression.MemberInit(Expression.New(typeof(TRow)), properties), row).Compile();
    }

    private void Insert(StoreTransaction transaction, IReadOnlyList<TRow> rows, string onConflict)
    {
        if (rows.Count == 0)
        {
            return;
        }

        if (transaction.Db is not SqliteDb sqlite)
        {
            transaction.Execute(
                $"INSERT INTO {table} ({ColumnList}) SELECT * FROM unnest({Parameters}) {onConflict}",
                [.. Columns.Select(column => column.ValuesOf(rows))]);
            return;
        }

        var insert = sqlite.Prepared($"INSERT INTO {table} ({ColumnList}) VALUES ({Parameters}) {onConflict}");
        foreach (var row in rows)
        {
            for (var i = 0; i < Columns.Length; i++)
            {
                insert.Bind(i + 1, Columns[i].ValueOf(row));
            }

            insert.Run();
        }
    }

    private string OnConflict()
    {
        var updates = Columns.Select(column => column.Name).Except(replaceByKey).Select(name => $"{name} = excluded.{name}");
        return replaceByKey.Length == 0 ? "" : $"ON CONFLICT ({string.Join(", ", replaceByKey)}) DO UPDATE SET {string.Join(", ", updates)}";
    }
}
