using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Hours;

/// <summary>
/// One language's words for opening hours. Short words are a language's own, because "do" is Thursday in German, Sunday in Spanish and
/// "to" in Polish. Long ones are understood in any text.
/// </summary>
internal sealed class HoursLanguage
{
    private const int LongestWord = 24;

    private static readonly (HoursWord Word, string Words)[] Shared =
    [
        (HoursWord.Off, "geschlossen, ruhetag, fermé, fermée, cerrado, cerrada, fechado, encerrado, chiuso, chiusa, gesloten, zamknięte, "
            + "nieczynne, zavřeno, închis, zárva, stängt, lukket, stengt, suljettu, κλειστά, закрыто, выходной, зачинено, "
            + "вихідний, kapalı, istirahət günü"),
        (HoursWord.Open, "geöffnet, ouvert, abierto, aberto, aperto, geopend, otwarte, czynne, otevřeno, deschis, nyitva, öppet, açık"),
        (HoursWord.Break, "pause, mittagspause, pause déjeuner, pausa, pausa pranzo, almuerzo, almoço, pauze, przerwa, pauza, "
            + "обед, перерыв, перерва, öğle arası, öğle tatili, nahar fasiləsi"),
        (HoursWord.Except, "außer, ausser, sauf, excepto, salvo, exceto, tranne, eccetto, behalve, oprócz, кроме, крім"),
        (HoursWord.Daily, "täglich, tous les jours, 7j/7, todos los días, todos os dias, diariamente, tutti i giorni, dagelijks, "
            + "codziennie, denně, zilnic, ежедневно, щодня, her gün"),
        (HoursWord.Weekdays, "wochentags, en semaine, entre semana, dias úteis, werkdagen, dni robocze, vardagar, hverdage, hverdager, "
            + "будни, hafta içi, həftə içi, iş günləri"),
        (HoursWord.Weekend, "wochenende, week-end, fin de semana, fines de semana, fim de semana, fine settimana, hafta sonu"),
        (HoursWord.PublicHoliday, "feiertag, feiertage, feiertags, jours fériés, festivos, feriados, festivi, feestdagen, święta, "
            + "праздники, resmi tatil, bayram günləri"),
        (HoursWord.Always, "24h/24, 24 stunden, rund um die uhr, 24 heures, 24 horas, 24 ore, 24 uur, całodobowo, nonstop, non-stop, "
            + "круглосуточно, цілодобово, 7/24"),
    ];

    private readonly Dictionary<string, HoursToken> _words = [];

    /// <param name="days">From Monday, parted by bars; of each day's names, parted by commas, the first is the full one.</param>
    private HoursLanguage(string days, string to, string and, string fillers)
    {
        foreach (var (word, words) in Shared.Concat([(HoursWord.To, to), (HoursWord.Comma, and), (HoursWord.Filler, fillers)]))
        {
            Add(words, word);
        }

        foreach (var (weekday, names) in days.Split('|').Index())
        {
            Add(names, HoursWord.Day, weekday);
        }

        FullDayNames = [.. days.Split('|').Select(names => Folding.Plain(names.Split(',')[0].Trim()))];
    }

    /// <summary>With Persian and OpenStreetMap's notation, whose words are all in <see cref="HoursTokens"/>.</summary>
    public static HoursLanguage English { get; } = new("", "", "", "");

    /// <summary>
    /// German, French, Spanish, Portuguese, Italian, Dutch, Polish, Czech, Romanian, Hungarian, Swedish, Danish and Norwegian, Finnish,
    /// Greek, Russian, Ukrainian, Turkish and Azerbaijani.
    /// </summary>
    public static IReadOnlyList<HoursLanguage> Others { get; } =
    [
        new("montag, montags, mo | dienstag, dienstags, di | mittwoch, mittwochs, mi | donnerstag, donnerstags, do | freitag, freitags, fr"
            + " | samstag, samstags, sonnabend, sa | sonntag, sonntags, so", "bis", "und, u", "von, am, uhr, h"),
        new("lundi, lun, lu | mardi, mar, ma | mercredi, mer, me | jeudi, jeu, je | vendredi, ven, ve | samedi, sam, sa"
            + " | dimanche, dim, di", "à, au", "et", "du, de, le, h"),
        new("lunes, lun, lu, l | martes, mar, ma, m | miércoles, mié, mi, x | jueves, jue, ju, j | viernes, vie, vi, v"
            + " | sábado, sábados, sáb, sa, s | domingo, domingos, dom, do, d", "a, al, hasta", "y", "de, desde, los, las, h, horas, hrs"),
        new("segunda-feira, segunda, seg, 2ª | terça-feira, terça, ter, 3ª | quarta-feira, quarta, qua, 4ª"
            + " | quinta-feira, quinta, qui, 5ª | sexta-feira, sexta, sex, 6ª | sábado, sábados, sáb | domingo, domingos, dom",
            "a, às, até", "e", "de, das, aos, feira, h, horas"),
        new("lunedì, lun, lu | martedì, mar, ma | mercoledì, mer, me | giovedì, gio, gi | venerdì, ven, ve | sabato, sab, sa"
            + " | domenica, dom, do", "a, al, alle", "e", "da, dal, dalle, il, la, ore"),
        new("maandag, ma | dinsdag, di | woensdag, wo | donderdag, do | vrijdag, vr, vrij | zaterdag, za, zat | zondag, zo, zon",
            "t/m, tot, tot en met", "en", "van, op, uur, u"),
        new("poniedziałek, poniedziałku, pon, pn | wtorek, wt | środa, śr | czwartek, czwartku, czw, cz | piątek, piątku, pt"
            + " | sobota, soboty, sob, sb, so | niedziela, niedzieli, niedz, ndz, nd", "do", "i, oraz", "od, w, godz"),
        new("pondělí, po | úterý, út | středa, st | čtvrtek, čt | pátek, pá | sobota, so | neděle, ne", "do, až", "a", "od, hod"),
        new("luni, lu | marți, ma | miercuri, mi | joi, jo | vineri, vi | sâmbătă, sâ | duminică, du", "până la", "și", "de la"),
        new("hétfő | kedd | szerda, sze | csütörtök, cs | péntek | szombat, szo | vasárnap", "", "és", ""),
        new("måndag, mån | tisdag, tis | onsdag, ons | torsdag, tors, tor | fredag, fre | lördag, lör | söndag, sön", "", "och", "kl"),
        new("mandag, man | tirsdag, tirs, tir | onsdag, ons | torsdag, tors, tor | fredag, fre | lørdag, lør | søndag, søn",
            "til", "og", "fra, kl"),
        new("maanantai, ma | tiistai, ti | keskiviikko, ke | torstai, to | perjantai, pe | lauantai, la | sunnuntai, su", "", "ja", "klo"),
        new("δευτέρα, δευ | τρίτη, τρι | τετάρτη, τετ | πέμπτη, πεμ | παρασκευή, παρ | σάββατο, σαβ | κυριακή, κυρ", "έως", "και", "από"),
        new("понедельник, пн | вторник, вт | среда, ср | четверг, чт | пятница, пт | суббота, сб | воскресенье, вс", "до, по", "и", "с"),
        new("понеділок, пн | вівторок, вт | середа, ср | четвер, чт | п'ятниця, пт | субота, сб | неділя, нд", "до", "і, та", "з"),
        new("pazartesi, pzt, pts | salı, sal | çarşamba, çar, çrş | perşembe, per, prş | cuma, cum | cumartesi, cmt, cts | pazar, paz, pzr",
            "", "ve", "arası, saat, günleri"),
        new("bazar ertəsi, b.e | çərşənbə axşamı | çərşənbə | cümə axşamı | cümə | şənbə | bazar", "", "və", "saat, günü, günləri"),
    ];

    /// <summary>Folded, from Monday.</summary>
    public IReadOnlyList<string> FullDayNames { get; }

    /// <summary>The longest of this language's words that the folded text starts with.</summary>
    public HoursToken? WordAt(ReadOnlySpan<char> plain)
    {
        var words = _words.GetAlternateLookup<ReadOnlySpan<char>>();
        for (int length = Math.Min(LongestWord, plain.Length); length > 0; length--)
        {
            bool endsHere = length == plain.Length || !char.IsLetter(plain[length]);
            if (endsHere && words.TryGetValue(plain[..length], out var token))
            {
                return token;
            }
        }

        return null;
    }

    /// <summary>From 0 for Monday; null unless the whole folded text is a day's name.</summary>
    public int? Weekday(string plain) => _words.GetValueOrDefault(plain) is { Word: HoursWord.Day } day ? day.Weekday : null;

    private void Add(string words, HoursWord word, int weekday = 0)
    {
        foreach (string text in Folding.Plain(words).Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            _words[text] = new(word, text, weekday);
        }
    }
}
