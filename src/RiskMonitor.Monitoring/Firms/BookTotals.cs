using Microsoft.EntityFrameworkCore;
using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Firms;

/// <summary>Sums over the whole book, which the ledger keeps up in each commit so that no page has to read every firm.</summary>
internal sealed class BookTotals
{
    private static readonly BulkTable<BookTotal> Table = new("book_totals", "cut", "step", "currency");

    private readonly Dictionary<(BookCut, int, string), BookTotal> _totals = [];

    public static async Task<IEnumerable<BookTotal>> ReadAsync(MonitorDb db, CancellationToken cancellation)
    {
        var book = new BookTotals();
        (await db.Set<BookTotal>().ToListAsync(cancellation)).ForEach(book.Add);

        // Firms that release 1.0.0 stored join the totals as they are upgraded.
        await foreach (var firm in db.Firms.Where(firm => firm.DataVersion < 1).AsAsyncEnumerable().WithCancellation(cancellation))
        {
            book.Add(firm, sign: 1);
        }

        return book._totals.Values.Where(total => total.Firms > 0);
    }

    public static void Save(StoreTransaction transaction, IEnumerable<FirmDraft> changed)
    {
        var book = new BookTotals();
        foreach (var draft in changed)
        {
            if (draft is { IsNew: false, AsLoaded: { DataVersion: > 0 } before })
            {
                book.Add(before, sign: -1);
            }

            if (draft.Firm.DataVersion > 0)
            {
                book.Add(draft.Firm, sign: 1);
            }
        }

        if (book._totals.Values.Where(change => !change.IsZero()).ToList() is not { Count: > 0 } moved)
        {
            return;
        }

        // Added here, as SQLite would add money as floating-point numbers.
        LogNumbers.Lock(transaction);
        Table.Select(transaction, clauses: "").ForEach(book.Add);
        Table.Write(transaction, moved);
    }

    private void Add(Firm firm, int sign)
    {
        var balances = Balance.Of(firm);
        void CountIn(BookCut cut, int? step = null, bool holds = true)
        {
            if (!holds)
            {
                return;
            }

            var all = At(cut, step ?? BookTotal.NoStep, currency: "");
            all.Firms += sign;
            all.OpenAlerts += cut == BookCut.Open ? sign * firm.OpenAlerts : 0;
            foreach (var balance in balances)
            {
                var owing = At(cut, all.Step, balance.Currency);
                owing.Firms += sign;
                owing.Exposure += sign * balance.Exposure;
                owing.Unsecured += sign * balance.Unsecured;
            }
        }

        CountIn(BookCut.Queue, firm.HeldTriggers is null ? BookTotal.Lapsed : null, holds: firm.ReviewId is not null);
        if (firm.IsVoid)
        {
            return;
        }

        if (firm.IsClosed)
        {
            CountIn(BookCut.Closed);
            return;
        }

        CountIn(BookCut.Open);
        CountIn(BookCut.Grade, firm.Grade);
        CountIn(BookCut.BeaverGroup, (int?)firm.BeaverGroup);
        CountIn(BookCut.SecurityBand, (int?)firm.SecurityBand);
        CountIn(BookCut.Stage, firm.Stage, holds: firm.Stage is not null);
        CountIn(BookCut.InReview, holds: firm.ReviewId is not null);
        CountIn(BookCut.Watched, holds: firm.IsWatched);
        CountIn(BookCut.Overdue, holds: firm.IsOverdue);
    }

    private void Add(BookTotal stored)
    {
        var total = At(stored.Cut, stored.Step, stored.Currency);
        total.Firms += stored.Firms;
        total.OpenAlerts += stored.OpenAlerts;
        total.Exposure += stored.Exposure;
        total.Unsecured += stored.Unsecured;
    }

    private BookTotal At(BookCut cut, int step, string currency)
    {
        if (!_totals.TryGetValue((cut, step, currency), out var total))
        {
            _totals[(cut, step, currency)] = total = new BookTotal { Cut = cut, Step = step, Currency = currency };
        }

        return total;
    }
}
