using System.Globalization;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace RiskMonitor.Monitoring.Storage;

/// <summary>
/// A statement to run many times in write transactions. It stores values as <see cref="SqliteCommand"/> does, but binds them by
/// position: that class looks every parameter up by name on every run, which costs more than the insert.
/// </summary>
internal sealed class SqliteStatement : IDisposable
{
    private readonly sqlite3? _db;
    private readonly sqlite3_stmt _statement;

    public SqliteStatement(SqliteConnection connection, string sql)
    {
        _db = connection.Handle;
        Check(raw.sqlite3_prepare_v2(_db, sql, out _statement));
    }

    /// <param name="position">From 1.</param>
    public void Bind(int position, object? value) => Check(value switch
    {
        null => raw.sqlite3_bind_null(_statement, position),
        string text => raw.sqlite3_bind_text(_statement, position, text),
        int number => raw.sqlite3_bind_int64(_statement, position, number),
        long number => raw.sqlite3_bind_int64(_statement, position, number),
        bool flag => raw.sqlite3_bind_int64(_statement, position, flag ? 1 : 0),
        double number => raw.sqlite3_bind_double(_statement, position, number),
        byte[] bytes => raw.sqlite3_bind_blob(_statement, position, bytes),
        decimal money => raw.sqlite3_bind_text(_statement, position, money.ToString("0.0###########################", CultureInfo.InvariantCulture)),
        Guid id => raw.sqlite3_bind_text(_statement, position, id.ToString().ToUpperInvariant()),
        _ => throw new ArgumentException($"A {value.GetType()} cannot be stored.", nameof(value)),
    });

    public void Run()
    {
        // The reset reports a failed step, and leaves the statement fit for the next transaction.
        _ = raw.sqlite3_step(_statement);
        Check(raw.sqlite3_reset(_statement));
    }

    public void Dispose() => _statement.Dispose();

    private void Check(int result) => SqliteException.ThrowExceptionForRC(result, _db);
}
