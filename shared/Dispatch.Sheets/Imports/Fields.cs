namespace Dispatch.Sheets;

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

    public static Field SiteId { get; } = new("id", $"{SiteCodes}, {Codes}, site, branch, شعبه, atm, filial, {Counters}");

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
        + "operating hours, opening times, time window, ساعت کاری, ساعات کاری, ساعت کار, ساعات کار, horario, iş saatları");

    public static Field OpenDays { get; } = new("days", "open days, working days, opening days, business days, روزهای کاری");

    public static Field Break { get; } = new("break", "lunch, lunch break, lunch time, ساعت ناهار, ناهار, استراحت");

    public static Field BreakStart { get; } = new("breakStart", "lunch start, lunch from, break from, شروع ناهار, شروع استراحت");

    public static Field BreakEnd { get; } = new("breakEnd", "lunch end, lunch to, lunch until, break to, پایان ناهار, پایان استراحت");

    public static Field Holidays { get; } = new("holidays", "closed dates, closed on, تعطیلات, روزهای تعطیل");

    /// <summary>Monday first.</summary>
    public static IReadOnlyList<Field> Weekdays { get; } =
    [
        new("monday", "mon, mo, دوشنبه"), new("tuesday", "tue, tu, سه شنبه"), new("wednesday", "wed, we, چهارشنبه"),
        new("thursday", "thu, th, پنجشنبه"), new("friday", "fri, fr, جمعه"), new("saturday", "sat, sa, شنبه"),
            new("sunday", "sun, su, یکشنبه"),
    ];

    public static Field Service { get; } =
        new("serviceMinutes", "service min, service mins, service time, service duration, service, stop minutes, "
        + "stop time, dwell time, duration, minutes, زمان سرویس, زمان خدمت, مدت سرویس, مدت خدمت, مدت توقف, زمان توقف, دقیقه");

    public static Field DemandSite { get; } =
        new("site", $"{SiteCodes}, {Codes}, branch, شعبه, atm, filial, id, location, name, {SiteNames}");

    public static Field Date { get; } =
        new("date", "delivery date, demand date, service date, visit date, تاریخ, تاریخ تحویل, datum, data, fecha, tarix, day, روز");

    public static Field Deliver { get; } =
        new("deliver", "delivery, deliveries, delivered, drop, drop off, replenishment, replenish, supply, "
        + "تحویل, تحویلی, تحویل به شعبه, پول رسانی, ارسال, ارسالی, تسلیم, entrega, demand, order, تقاضا, درخواست, درخواستی");

    public static Field Collect { get; } =
        new("collect", "collection, collections, collected, pickup, pickups, جمع آوری, دریافت, دریافتی, دریافت از شعبه, برداشت, استلام, "
            + "recolha, مازاد");

    /// <summary>An amount that does not say which way it goes.</summary>
    public static Field Amount { get; } = new("amount", "cash, cash amount, مبلغ");

    public static Field Direction { get; } = new("type", "direction, kind, operation, order type, نوع, نوع درخواست");

    /// <summary>Only looked at, to see that all amounts are in one.</summary>
    public static Field Currency { get; } = new("currency", "ccy, currency code, ارز, نوع ارز, واحد پول, moeda, moneda, valyuta");

    public static Field Priority { get; } = new("priority", "prio, اولویت");

    public static Field VehicleId { get; } =
        new("id", "vehicle id, van id, vehicle code, vehicle no, vehicle number, کد خودرو, شناسه خودرو, شماره خودرو, "
        + $"vehicle, van, truck, خودرو, {Codes}, plate, number plate, license plate, registration, پلاک, name, نام, {Counters}");

    public static Field CashLimit { get; } = new("cashLimit", "max cash, maximum cash, insurance limit, insured limit, limit, capacity, "
        + "سقف وجه, سقف نقدینگی, سقف پول, سقف حمل, سقف بیمه, سقف, ظرفیت");

    public static Field MaxMinutes { get; } =
        new("maxMinutes", "maximum minutes, shift minutes, max hours, shift hours, shift length, shift, max duration, "
        + "max time, حداکثر زمان, حداکثر دقیقه, مدت شیفت, شیفت");
}
