namespace Dispatch.Sheets.Imports;

/// <summary>The headers of what an order has besides its amounts, and of how a crew finds its site.</summary>
internal static class OrderFields
{
    public static Field Denomination { get; } = new("denomination", "denom",
        "denominations, face value, note value, banknote, bill, قطع, قطع اسکناس, ارزش اسمی, اسکناس, نوع اسکناس, stückelung, nennwert, "
        + "coupure, denominación, denominação, taglio, nominał, номинал, küpür, nominal, الفئة");

    public static Field Count { get; } = new("count", "qty, pcs, تعداد",
        "quantity, pieces, number of notes, no of notes, number of pieces, note count, units, تعداد برگ, تعداد اسکناس, تعداد قطعه, "
        + "anzahl, stück, quantité, cantidad, quantidade, quantità, aantal, ilość, количество, adet, العدد");

    /// <summary>Whether a row is of notes or of coins.</summary>
    public static Field Coin { get; } = new("coin", "سکه", "coins, is coin, note or coin, note coin, form, media, اسکناس یا سکه");

    public static Field Reference { get; } = new("reference", "po, مرجع",
        "order reference, order ref, order number, order no, order id, po number, po no, purchase order, your reference, your ref, "
        + "reference number, reference no, references, ref no, ref, شماره سفارش, شماره درخواست, شماره مرجع, کد پیگیری, شماره پیگیری, "
        + "referenz, auftragsnummer, referencia, riferimento, referentie");

    public static Field Note { get; } = new("note", "notes",
        "remark, remarks, comment, comments, یادداشت, توضیح, توضیحات, ملاحظات, bemerkung, remarque, observaciones, observações");

    public static Field From { get; } = new("from", "از ساعت",
        "appointment from, appointment start, window start, window from, time from, earliest, not before, شروع نوبت, زودترین زمان");

    public static Field Until { get; } = new("until", "تا ساعت",
        "appointment until, appointment to, appointment end, window end, window to, time to, latest, not after, to, پایان نوبت, "
        + "دیرترین زمان");

    /// <summary>Both ends in one cell, such as 10:00-11:30.</summary>
    public static Field Appointment { get; } = new("appointment", "نوبت", "time window, window, slot, time slot, بازه زمانی, ساعت مراجعه");

    public static Field ReadyAt { get; } =
        new("readyAt", "ready", "ready from, ready time, packed at, packed by, زمان آماده شدن, ساعت آمادگی");

    public static Field Address { get; } = new("address", "نشانی, آدرس",
        "street address, full address, branch address, site address, addres, adress, نشانی شعبه, آدرس شعبه, adresse, anschrift, "
        + "dirección, morada, endereço, indirizzo, adres, адрес, ünvan, العنوان");

    public static Field Phone { get; } = new("phone", "tel, تلفن",
        "telephone, phone number, telephone number, phone no, contact phone, contact number, mobile, شماره تلفن, شماره تماس, تلفن شعبه, "
        + "telefon, téléphone, teléfono, telefone, telefoon, телефон, الهاتف");

    public static Field Instructions { get; } = new("instructions", "راهنما",
        "instruction, crew instructions, delivery instructions, access notes, crew notes, directions, دستورالعمل, راهنمای خدمه");
}
