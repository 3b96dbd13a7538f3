using Dispatch.Formats.Hours;

namespace Dispatch.Sheets.Imports;

/// <summary>
/// The headers that are understood with no option. Case, spaces, punctuation, accents and units in brackets do not count.
/// </summary>
internal static class Fields
{
    private const string SiteCodes =
        "site id, site code, branch id, branch code, branch number, branch no, site number, site no, atm id, terminal id, "
        + "location id, کد شعبه, شناسه شعبه, شماره شعبه, کد خودپرداز, رمز الفرع";

    private const string Codes = "code, کد, شناسه, kod, codigo, identifier, ref";
    private const string Counters = "object id, fid, feature id, number, no, nr, شماره";
    private const string SiteNames = "site name, branch name, location name, نام شعبه, نام, اسم الفرع, nome, nom, nombre, ad, title";

    public static Field SiteId { get; } =
        new("id", $"{SiteCodes}, {Codes}, site, branch, شعبه, atm, filial, {Counters}", "identification, entry key");

    public static Field Name { get; } = new("name", $"{SiteNames}, site, branch, شعبه, filial");

    public static Field Lat { get; } = new("lat", "latitude, عرض جغرافیایی, عرض, خط العرض, latitud, breitengrad, enlik, y, point y");

    public static Field Lon { get; } =
        new("lon", "longitude, lng, long, طول جغرافیایی, طول, خط الطول, longitud, langengrad, uzunluq, x, point x");

    public static Field Position { get; } =
        new("position", "lat lon, lat lng, lat long, latitude longitude, coordinates, coords, gps, مختصات, موقعیت, location");

    public static Field Open { get; } =
        new("open", "opens, opening, opening time, open time, opening hour, open from, time open, start time, start, from, "
        + "window start, earliest, ساعت شروع, ساعت شروع کار, ساعت بازگشایی, ساعت باز شدن, ساعت آغاز, شروع, شروع کار, بازگشایی, از ساعت, "
        + "باز");

    public static Field Close { get; } =
        new("close", "closes, closing, closing time, close time, closing hour, open until, open to, time close, end time, "
        + "end, to, until, window end, latest, ساعت پایان, ساعت پایان کار, ساعت تعطیلی, ساعت بسته شدن, ساعت خاتمه, پایان, پایان کار, تا "
        + "ساعت, بسته");

    public static Field Hours { get; } =
        new("hours", "opening hours, working hours, business hours, open hours, office hours, hours of operation, "
        + "operating hours, opening times, time window, ساعت کاری, ساعات کاری, ساعت کار, ساعات کار, horario, iş saatları",
        "opening hours specification, öffnungszeiten, horaires, horarios, orari, orario, openingstijden, godziny otwarcia, "
        + "режим работы, часы работы, çalışma saatleri");

    public static Field OpenDays { get; } = new("days", "open days, working days, opening days, business days, روزهای کاری");

    public static Field Break { get; } = new("break", "lunch, lunch break, lunch time, ساعت ناهار, ناهار, استراحت");

    public static Field BreakStart { get; } = new("breakStart", "lunch start, lunch from, break from, شروع ناهار, شروع استراحت");

    public static Field BreakEnd { get; } = new("breakEnd", "lunch end, lunch to, lunch until, break to, پایان ناهار, پایان استراحت");

    public static Field Holidays { get; } = new("holidays", "closed dates, closed on, تعطیلات, روزهای تعطیل");

    /// <summary>Monday first.</summary>
    public static IReadOnlyList<Field> Weekdays { get; } =
    [
        Weekday(0, "monday", "mon, mo, دوشنبه"),
        Weekday(1, "tuesday", "tue, tu, سه شنبه"),
        Weekday(2, "wednesday", "wed, we, چهارشنبه"),
        Weekday(3, "thursday", "thu, th, پنجشنبه"),
        Weekday(4, "friday", "fri, fr, جمعه"),
        Weekday(5, "saturday", "sat, sa, شنبه"),
        Weekday(6, "sunday", "sun, su, یکشنبه"),
    ];

    public static Field Service { get; } =
        new("serviceMinutes", "service min, service mins, service time, service duration, service, stop minutes, "
        + "stop time, dwell time, duration, minutes, زمان سرویس, زمان خدمت, مدت سرویس, مدت خدمت, مدت توقف, زمان توقف, دقیقه");

    public static Field DemandSite { get; } =
        new("site", $"{SiteCodes}, {Codes}, branch, شعبه, atm, filial, id, location, name, {SiteNames}",
            "identification, entry key, filiale, agence, sucursal, oficina, agência, balcão, filiaal, oddział, филиал, отделение, şube");

    public static Field Date { get; } =
        new("date", "delivery date, demand date, service date, visit date, تاریخ, تاریخ تحویل, datum, data, fecha, tarix, day, روز",
            "collection date, pickup date, transaction date, value date, business date, due date, required date, planned date, "
            + "scheduled date, lieferdatum, date de livraison, fecha de entrega, data de entrega, data di consegna, leverdatum, "
            + "data dostawy, дата, tarih");

    public static Field Deliver { get; } =
        new("deliver", "delivery, deliveries, delivered, drop, drop off, replenishment, replenish, supply, "
        + "تحویل, تحویلی, تحویل به شعبه, پول رسانی, ارسال, ارسالی, تسلیم, entrega, demand, order, تقاضا, درخواست, درخواستی",
        "lieferung, anlieferung, belieferung, versorgung, befüllung, liefern, livraison, livrer, approvisionnement, alimentation, "
        + "chargement, entregas, entregar, reposición, abastecimiento, dotación, suministro, reposição, abastecimento, suprimento, "
        + "consegna, rifornimento, sovvenzione, levering, aflevering, leveren, bevoorrading, dostawa, zasilenie, dodávka, dotace, "
        + "livrare, alimentare, szállítás, leverans, toimitus, παράδοση, доставка, подкрепление, пополнение, загрузка, підкріплення, "
        + "teslimat, teslim, ikmal, çatdırılma, təhvil, möhkəmləndirmə");

    public static Field Collect { get; } =
        new("collect", "collection, collections, collected, pickup, pickups, جمع آوری, دریافت, دریافتی, دریافت از شعبه, برداشت, استلام, "
            + "recolha, مازاد",
            "abholung, abholen, entsorgung, entleerung, abschöpfung, collecte, collecter, ramassage, enlèvement, dégagement, recogida, "
            + "recogidas, recoger, recolección, retirada, coleta, recolhimento, ritiro, raccolta, ophalen, ophaling, afhaling, "
            + "afstorting, odbiór, odprowadzenie, svoz, odvod, colectare, ridicare, begyűjtés, hämtning, upphämtning, afhentning, "
            + "henting, nouto, παραλαβή, инкассация, вывоз, выгрузка, інкасація, tahsilat, toplama, teslim alma, inkassasiya, yığım");

    /// <summary>An amount that does not say which way it goes.</summary>
    public static Field Amount { get; } =
        new("amount", "cash, cash amount, مبلغ", "betrag, montant, importe, monto, montante, importo, bedrag, kwota, сумма, tutar, məbləğ");

    public static Field Direction { get; } = new("type", "direction, kind, operation, order type, نوع, نوع درخواست",
        "transaction type, service type, typ, art, vorgang, tipo, operación, operação, operazione, soort, rodzaj, тип, операция, tür, "
        + "işlem türü, növ, əməliyyat");

    public static Field Currency { get; } = new("currency", "ccy, currency code, ارز, نوع ارز, واحد پول, moeda, moneda, valyuta");

    public static Field Priority { get; } = new("priority", "prio, اولویت");

    public static Field VehicleId { get; } =
        new("id", "vehicle id, van id, vehicle code, vehicle no, vehicle number, کد خودرو, شناسه خودرو, شماره خودرو, "
        + $"vehicle, van, truck, خودرو, {Codes}, plate, number plate, license plate, registration, پلاک, name, نام, {Counters}",
        "entry key");

    public static Field CashLimit { get; } = new("cashLimit", "max cash, maximum cash, insurance limit, insured limit, limit, capacity, "
        + "سقف وجه, سقف نقدینگی, سقف پول, سقف حمل, سقف بیمه, سقف, ظرفیت");

    public static Field MaxMinutes { get; } =
        new("maxMinutes", "maximum minutes, shift minutes, max hours, shift hours, shift length, shift, max duration, "
        + "max time, حداکثر زمان, حداکثر دقیقه, مدت شیفت, شیفت");

    private static Field Weekday(int day, string name, string wordings) =>
        new(name, wordings, string.Join(',', HoursLanguage.Others.Select(language => language.FullDayNames[day])));
}
