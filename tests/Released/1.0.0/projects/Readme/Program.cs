var p = Seir.Defaults with { Beta = 0.3 };
Console.WriteLine($"R0 = {Seir.R0(p)}, and {Seir.Simulate(p, until: 365).At(30.5).I} are infectious on day 30.5");
