namespace EpiGen.Trajectories;

internal sealed class Recording;
