namespace SumpController.Design.DesignFlows;

/// <summary>One method's answer. The flow includes infiltration; the peaking factor does not.</summary>
/// <param name="Method">Its name in commands and JSON.</param>
/// <param name="PeakingFactor">The peak flow of sewage over its daily mean.</param>
/// <param name="EquivalentFlowLps">The uniform flow that loses the same head, when the homes are spread evenly along the reach.</param>
/// <param name="Range">Where its source says that it holds.</param>
/// <param name="PumpsRunning">For the methods that count pumps.</param>
internal sealed record DesignFlow(
    string Method, string Title, double FlowLps, double PeakingFactor, double EquivalentFlowLps, bool Valid, string Range,
    double? PumpsRunning);
