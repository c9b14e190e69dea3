using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using SQLitePCL;

namespace RiskMonitor.Monitoring.Storage;

/// <summary>
/// A SQLite context that stays open from one transaction to the next, with its prepared statements and its cache of pages.
/// Setting those up again took a lone filing longer than its commit did.
/// </summary>
internal sealed class KeptSession(Func<MonitorDb> connect) : IDisposable
{
    private readonly Lock _lock = new();
    private MonitorDb? _idle;
    private bool _isDisposed;

    /// <summary>A new context while the kept one is in use.</summary>
    public MonitorDb Take()
    {
        lock (_lock)
        {
            var db = _idle ?? connect();
            _idle = null;
            return db;
        }
    }

    public void Return(MonitorDb db)
    {
        lock (_lock)
        {
            // A connection that a failure left inside its transaction is of no more use.
            if (!_isDisposed && _idle is null && db.Database.GetDbConnection() is SqliteConnection { Handle: { } handle } && raw.sqlite3_get_autocommit(handle) != 0)
            {
                db.Database.UseTransaction(null);
                db.ChangeTracker.Clear();
                _idle = db;
                return;
            }
        }

        db.Dispose();
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _idle?.Dispose();
            (_idle, _isDisposed) = (null, true);
        }
    }
}
