using RiskMonitor.Contracts;

namespace RiskMonitor.Importing.Tests;

/// <summary>Extracts of the loan book, and exchange rates. Every figure is made up.</summary>
public sealed class LoanFileTests
{
    [Theory]
    [InlineData("firmId,facilityId,exposure,currency,daysPastDue,collateral,group,defaultedOn\n00000007,K-1,1200.50,USD,35,800,Alfa,2025-01-31")]
    [InlineData("Customer ID,Contract number,Balance,CCY,DPD,Collateral value,Borrower group,Default date\n00000007,K-1,\"1,200.50\",USD,35,800,Alfa,31 Jan 2025")]
    [InlineData("ЄДРПОУ;Номер договору;Залишок;Код валюти;Днів прострочення;Забезпечення;Група;Дата дефолту\n00000007;K-1;1 200,50;840;35;800,00;Alfa;31.01.2025")]
    public void Extract_UnderItsOwnHeadings_GivesTheFacility(string text)
    {
        var expected = new ExposureChanged
        {
            FirmId = "00000007",
            FacilityId = "K-1",
            Exposure = 1200.5m,
            Currency = "USD",
            DaysPastDue = 35,
            Collateral = 800,
            Group = "Alfa",
            DefaultedOn = new DateOnly(2025, 1, 31),
        };

        Assert.Equal([expected], ChangesIn(text));
    }

    [Fact]
    public void Columns_ThatHoldKindsOfCollateralOrDatesOfContracts_AreIgnored() => Assert.All(
        ChangesIn("firmId,contract,exposure,currency,collateral,date\n1,A,5,UAH,mortgage,2021-03-04\n1,B,5,UAH,,2022-05-06\n2,C,5,UAH,cars,2023-07-08"),
        change => Assert.Equal((5m, null, null), (change.Exposure, change.Collateral, change.ChangedAt)));

    [Fact]
    public void Rows_OfOneFirmWithNoFacility_SayHowMuchMoneyIsDropped()
    {
        var outcome = Outcome.Of("firmId,ref,exposure,currency\n1,A,1000.25,UAH\n1,B,20,USD\n1,C,3,UAH\n2,D,4,UAH");

        outcome.AssertNotice("dropped 1,000.25 UAH and 20.00 USD in 2 rows");
        outcome.AssertNotice("HEADING=facilityId");
    }

    [Theory]
    [InlineData("firmId,facilityId,exposure,currency\n1,A,5,UAH\n1,B,-5,UAH", "exposure")]
    [InlineData("firmId,facilityId,daysPastDue\n1,A,5\n1,B,-5", "daysPastDue")]
    [InlineData("firmId,facilityId,daysPastDue\n1,A,5\n1,B,2.5", "whole number")]
    [InlineData("date,currency,rate\n2025-01-31,USD,41.5\n2025-01-31,EUR,0", "rate: must be above zero")]
    [InlineData("date,currency,rate\n2025-01-31,USD,41.5\n2025-01-31,EUR,43,5", "more cells")]
    [InlineData("date;currency;rate\n2025-01-31;USD;41.5\n2025-01-31;EUR;43,255", "is ambiguous")]
    public void BadRow_IsRefusedAlone_ByItsNumber(string text, string reason)
    {
        var outcome = Outcome.Of(text);

        Assert.Equal((2, 3), (outcome.Records.Count, outcome.Refusal.Location.Row));
        Assert.Contains(reason, outcome.Refusal.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("USD=41.255", "date,currency,rate\n2025-02-03,usd,41.255")]
    [InlineData("USD=41.255", "Дата;Валюта;Курс\n03.02.2025;USD;41,255")]
    [InlineData("USD=41.255 XAU=135250.75", "date;currency;rate\n2025-02-03;USD;41,255\n2025-02-03;XAU;135.250,75")]
    [InlineData("EUR=0.83GBP EUR=159.5JPY EUR=1.031USD", "Date;GBP;JPY;USD\n2025-02-03;0,83;159,5;1,031")]
    [InlineData("USD=41.5 EUR=43", "Date,USD,EUR\n2025-02-03,41.5,43")]
    [InlineData("USD=41.5UAH", """[{"r030":840,"txt":"Долар США","rate":41.5,"cc":"USD","exchangedate":"03.02.2025"}]""")]
    [InlineData("JPY=0.27UAH", """[{"exchangedate":"03.02.2025","r030":392,"cc":"JPY","rate":2.7,"units":10,"rate_per_unit":0.27,"group":"1","calcdate":"31.01.2025"}]""")]
    [InlineData("JPY=0.27UAH", """[{"StartDate":"03.02.2025","TimeSign":"0000","CurrencyCode":"392","CurrencyCodeL":"JPY","Units":10,"Amount":2.7,"special":null}]""")]
    [InlineData("USD=41.5UAH", "<exchange><currency><r030>840</r030><txt>Долар США</txt><rate>41.5</rate><cc>USD</cc><exchangedate>03.02.2025</exchangedate></currency></exchange>")]
    [InlineData("USD=41.5UAH", "Дата,Час,Код цифровий,Код літерний,Кількість одиниць,Назва валюти,\"Офіційний курс гривні, грн\"\n03.02.2025,00.00,840,USD,100,Долар США,4150")]
    [InlineData("EUR=1.03USD EUR=159.5JPY", "Date, USD, JPY, \n03 February 2025, 1.03, 159.5, \n")]
    [InlineData("EUR=1.03USD EUR=159.5JPY", "Date,USD,JPY,CYP,\n2025-02-03,1.03,159.5,N/A,\n")]
    [InlineData("EUR=1.03USD", "KEY,FREQ,CURRENCY,CURRENCY_DENOM,TIME_PERIOD,OBS_VALUE,UNIT\nEXR.D.USD.EUR.SP00.A,D,USD,EUR,2025-02-03,1.03,USD")]
    [InlineData("EUR=1.03USD", """
        <gesmes:Envelope xmlns:gesmes="http://www.gesmes.org/xml/2002-08-01" xmlns="http://www.ecb.int/vocabulary/2002-08-01/eurofxref">
        <gesmes:subject>Reference rates</gesmes:subject><Cube><Cube time='2025-02-03'><Cube currency='USD' rate='1.03'/></Cube></Cube></gesmes:Envelope>
        """)]
    public void Rates_AsATableOrAsABankPublishesThem_AreForOneUnit(string expected, string text)
    {
        var rates = Outcome.Of(text).Records.ConvertAll(record => record is RateRead read ? read.Rate : throw new InvalidOperationException($"{record}"));

        Assert.Equal(expected, string.Join(' ', rates.Select(rate => FormattableString.Invariant($"{rate.Currency}={rate.Rate:0.###}{rate.QuotedIn}"))));
        Assert.All(rates, rate => Assert.Equal(new DateOnly(2025, 2, 3), rate.Date));
    }

    [Fact]
    public void Rates_ThatMayGroupThousands_DoNotOutvoteAPlainOne()
    {
        var outcome = Outcome.Of("date;currency;rate\n2025-02-03;USD;15,850\n2025-02-03;EUR;17,200\n2025-02-03;JPY;105.2");

        Assert.Equal("JPY", Assert.Single(outcome.Records.OfType<RateRead>()).Rate.Currency);
        Assert.Equal(2, outcome.Records.OfType<InputRefused>().Count(refused => refused.Reason.Contains("--decimal point", StringComparison.Ordinal)));
    }

    [Fact]
    public void Rates_UnderTheEcbsHeadingsButInAnotherCurrency_AreNotTakenForEuros()
    {
        var outcome = Outcome.Of("Date,USD,JPY\n2025-02-03,41.5,0.27");

        Assert.Equal([("USD", null), ("JPY", null)], outcome.Records.OfType<RateRead>().Select(read => (read.Rate.Currency, read.Rate.QuotedIn)));
        outcome.AssertNotice("worth in the reporting currency");
    }

    [Theory]
    [InlineData("""[{"r030":840,"rate":41.5,"cc":"USD","exch""", "not a valid JSON")]
    [InlineData("""[{"rate":41.5}]""", "each needs a date")]
    [InlineData("<exchange><currency><r030>840</r030>", "not valid XML")]
    public void Rates_CutShortOrIncomplete_AreRefusedWhole(string text, string reason) => Outcome.Of(text).AssertRefusedWhole(reason);

    private static List<ExposureChanged> ChangesIn(string text)
    {
        var outcome = Outcome.Of(text);
        Assert.Empty(outcome.Refusals);
        return [.. outcome.Records.OfType<ExposureRead>().Select(read => read.Message)];
    }
}
