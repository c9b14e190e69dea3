using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace RiskMonitor.Monitoring.Storage;

/// <summary>One transaction, usable through EF Core and through prepared commands alike. Disposing it uncommitted rolls it back.</summary>
public sealed class StoreTransaction : IDisposable
{
    private Action<MonitorDb>? _release;
    private DbTransaction? _transaction;

    /// <param name="release">Takes the context back at the end. By default it is disposed.</param>
    internal StoreTransaction(MonitorDb db, Action<MonitorDb>? release = null)
    {
        Db = db;
        _release = release ?? (static used => used.Dispose());
    }

    public MonitorDb Db { get; }

    internal bool IsPostgres => Db is PostgresDb;

    private DbTransaction Current => _transaction ?? throw new InvalidOperationException("The transaction has not begun.");

    public void Commit() => Current.Commit();

    public void Dispose()
    {
        try
        {
            _transaction?.Dispose();
        }
        catch (DbException)
        {
            // A lost connection or a full disk has rolled back already, and the error that said so is on its way up.
        }
        finally
        {
            Interlocked.Exchange(ref _release, null)?.Invoke(Db);
        }
    }

    /// <param name="silence">PostgreSQL rolls the transaction back if it hears nothing from this process for so long.</param>
    internal async Task BeginAsync(Func<DbConnection, DbTransaction> begin, TimeSpan silence, CancellationToken cancellation)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            if (Db.Database.GetDbConnection().State != ConnectionState.Open)
            {
                await Db.Database.OpenConnectionAsync(cancellation);
            }

            _transaction = begin(Db.Database.GetDbConnection());
            await Db.Database.UseTransactionAsync(_transaction, cancellation);
            if (Db is PostgresDb postgres)
            {
                postgres.IsBoundToTransaction = true;

                // Not an option of the connection, which a pooler such as PgBouncer would refuse.
                await using var bound = Command($"SET LOCAL {SilentSessions.EndedAfter(silence)}");
                await bound.ExecuteNonQueryAsync(cancellation);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <param name="values">Bound to <c>@p0</c>, <c>@p1</c> and so on.</param>
    internal DbCommand Command(string sql, params ReadOnlySpan<object?> values)
    {
        var command = Db.Database.GetDbConnection().CreateCommand();
        command.Transaction = Current;
        command.CommandText = sql;
        command.CommandTimeout = Db.Database.GetCommandTimeout() ?? command.CommandTimeout;
        for (var i = 0; i < values.Length; i++)
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = $"@p{i}";
            parameter.Value = values[i] ?? DBNull.Value;
            command.Parameters.Add(parameter);
        }

        return command;
    }

    internal void Execute(string sql, params ReadOnlySpan<object?> values)
    {
        using var command = Command(sql, values);
        command.ExecuteNonQuery();
    }

    /// <summary>Excludes other holders of the same lock until this transaction ends. A SQLite writer is alone anyway.</summary>
    internal void Lock(string name)
    {
        if (IsPostgres)
        {
            Execute("SELECT pg_advisory_xact_lock(hashtextextended(@p0, 0))", "riskmonitor:" + name);
        }
    }

    /// <summary>Excludes only a holder of <see cref="Lock"/> by the same name.</summary>
    internal void LockShared(string name)
    {
        if (IsPostgres)
        {
            Execute("SELECT pg_advisory_xact_lock_shared(hashtextextended(@p0, 0))", "riskmonitor:" + name);
        }
    }

    /// <summary>PostgreSQL only. If it fails, the transaction is of no more use.</summary>
    internal bool TryLock(string name, TimeSpan wait)
    {
        try
        {
            var sql = $"SET LOCAL lock_timeout = {(long)wait.TotalMilliseconds}; SELECT pg_advisory_xact_lock(hashtextextended(@p0, 0)); SET LOCAL lock_timeout TO DEFAULT";
            Execute(sql, "riskmonitor:" + name);
            return true;
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.LockNotAvailable)
        {
            return false;
        }
    }
}
