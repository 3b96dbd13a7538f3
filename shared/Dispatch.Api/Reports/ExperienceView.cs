using Dispatch.Domain.Networks;
using NodaTime;

namespace Dispatch.Api.Reports;

/// <summary>What the crews' reports of the last weeks say of traffic and of service times.</summary>
/// <param name="From">The first day that has a leg which counts; null if none has.</param>
/// <param name="Days">How many days had a leg that counts.</param>
/// <param name="Legs">Those with a reported time at both ends, and no reason to wait.</param>
/// <param name="LeastLegs">With fewer, nothing is proposed.</param>
/// <param name="Present">How well the present values explain them; null with no legs.</param>
/// <param name="Proposal">Null with too few legs.</param>
internal sealed record ExperienceView(
    LocalDate? From, LocalDate? Until, int Days, int Legs, int LeastLegs, Agreement? Present, ExperienceProposal? Proposal);

/// <summary>How near some values come to the times that were reported.</summary>
/// <param name="TypicalMissSeconds">Half of the legs are missed by less.</param>
/// <param name="TypicalDelaySeconds">Half of the legs took longer than expected by more. Below 0 if they took less.</param>
/// <param name="ShareWithinThreeMinutes">From 0 to 1.</param>
internal sealed record Agreement(int TypicalMissSeconds, int TypicalDelaySeconds, double ShareWithinThreeMinutes);

/// <param name="Traffic">For the whole week. Hours with too few legs keep their present factors.</param>
/// <param name="Services">Only the sites whose service time should change.</param>
/// <param name="Agreement">Each leg is judged by a fit that did not see it.</param>
/// <param name="IsBetter">Whether it is clearly nearer to the reports than the present values are.</param>
/// <param name="IgnoredLegs">So far from the rest that a report was most likely late or wrong.</param>
internal sealed record ExperienceProposal(
    IReadOnlyList<TrafficStep> Traffic, IReadOnlyList<ServiceProposal> Services, Agreement Agreement, bool IsBetter, int IgnoredLegs);

/// <param name="Visits">How many it rests on.</param>
internal sealed record ServiceProposal(string Site, double PresentMinutes, double Minutes, int Visits);
