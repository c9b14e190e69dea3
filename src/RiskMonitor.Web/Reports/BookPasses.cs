using Microsoft.Extensions.Caching.Memory;
using RiskMonitor.Monitoring.History;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Web.Reports;

/// <summary>Keeps what took a pass over the whole book, so that asking again costs the same at any size.</summary>
internal sealed class BookPasses(Store store, TimeProvider clock) : IDisposable
{
    private const int MostKept = 64;

    // For a change that has escaped the stamp.
    private static readonly TimeSpan Life = TimeSpan.FromMinutes(10);

    private readonly MemoryCache _kept = new(new MemoryCacheOptions { SizeLimit = MostKept });

    /// <param name="question">Equal for requests that have the same answer while the book stays as it is.</param>
    /// <param name="asKnownAt">Changes after this moment cannot alter the answer.</param>
    public async Task<T> GetAsync<T>(object question, DateTimeOffset? asKnownAt, Func<StoreTransaction, T> pass, CancellationToken cancellation)
    {
        using var read = await store.BeginReadAsync(cancellation);
        var now = clock.GetUtcNow();
        var stamp = asKnownAt < now - BookStamp.LongestCommit ? null : BookStamp.Of(read.Db);
        return _kept.GetOrCreate((typeof(T), question, stamp, now.UtcDateTime.Date), entry =>
        {
            entry.SetSize(1).SetAbsoluteExpiration(Life);
            return pass(read);
        }) ?? throw new InvalidOperationException("A pass gave nothing.");
    }

    public void Dispose() => _kept.Dispose();
}
