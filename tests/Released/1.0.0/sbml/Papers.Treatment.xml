<?xml version="1.0" encoding="UTF-8"?>
<sbml level="3" version="2" xmlns="http://www.sbml.org/sbml/level3/version2/core">
  <model id="Treatment" name="COVID-19 with a treatment class (SITR)">
    <annotation>
      <model source="A susceptible-infected-treated-recovered model of the COVID-19 pandemic (2020)" xmlns="urn:epigen:sbml:1">
        <infected state="I" />
        <infected state="T" />
        <spelling of="Lambda" name="Λ" />
        <spelling of="alpha" name="α" />
        <spelling of="beta" name="β" />
        <spelling of="gamma" name="γ" />
        <spelling of="rho" name="ρ" />
        <spelling of="delta" name="δ" />
        <spelling of="mu" name="μ" />
      </model>
    </annotation>
    <listOfCompartments>
      <compartment id="population" spatialDimensions="3" size="1" constant="true" />
    </listOfCompartments>
    <listOfSpecies>
      <species id="S" name="susceptible" compartment="population" initialAmount="4" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false" />
      <species id="I" name="infectious" compartment="population" initialAmount="1" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false" />
      <species id="T" name="in treatment" compartment="population" initialAmount="1" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false" />
      <species id="R" name="recovered" compartment="population" initialAmount="2" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false" />
    </listOfSpecies>
    <listOfParameters>
      <parameter id="Lambda" name="recruitment" value="0.965" constant="true" />
      <parameter id="alpha" name="infection" value="0.169" constant="true" />
      <parameter id="beta" name="treatment" value="0.043" constant="true" />
      <parameter id="gamma" name="recovery" value="0.169" constant="true" />
      <parameter id="rho" name="loss of immunity" value="0.476" constant="true" />
      <parameter id="delta" name="death from disease" value="0.099" constant="true" />
      <parameter id="mu" name="natural death" value="0.067" constant="true" />
      <parameter id="N" name="population" constant="false" />
    </listOfParameters>
    <listOfRules>
      <assignmentRule variable="N">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <plus />
            <ci>S</ci>
            <ci>I</ci>
            <ci>T</ci>
            <ci>R</ci>
          </apply>
        </math>
      </assignmentRule>
      <rateRule variable="S">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <plus />
            <ci>Lambda</ci>
            <apply>
              <times />
              <ci>rho</ci>
              <ci>R</ci>
            </apply>
            <apply>
              <minus />
              <apply>
                <divide />
                <apply>
                  <times />
                  <ci>alpha</ci>
                  <ci>S</ci>
                  <ci>I</ci>
                </apply>
                <ci>N</ci>
              </apply>
            </apply>
            <apply>
              <minus />
              <apply>
                <times />
                <ci>mu</ci>
                <ci>S</ci>
              </apply>
            </apply>
          </apply>
        </math>
      </rateRule>
      <rateRule variable="I">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <plus />
            <apply>
              <divide />
              <apply>
                <times />
                <ci>alpha</ci>
                <ci>S</ci>
                <ci>I</ci>
              </apply>
              <ci>N</ci>
            </apply>
            <apply>
              <minus />
              <apply>
                <times />
                <ci>beta</ci>
                <ci>I</ci>
              </apply>
            </apply>
            <apply>
              <minus />
              <apply>
                <times />
                <ci>delta</ci>
                <ci>I</ci>
              </apply>
            </apply>
            <apply>
              <minus />
              <apply>
                <times />
                <ci>mu</ci>
                <ci>I</ci>
              </apply>
            </apply>
          </apply>
        </math>
      </rateRule>
      <rateRule variable="T">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <plus />
            <apply>
              <times />
              <ci>beta</ci>
              <ci>I</ci>
            </apply>
            <apply>
              <minus />
              <apply>
                <times />
                <ci>gamma</ci>
                <ci>T</ci>
              </apply>
            </apply>
            <apply>
              <minus />
              <apply>
                <times />
                <ci>delta</ci>
                <ci>T</ci>
              </apply>
            </apply>
            <apply>
              <minus />
              <apply>
                <times />
                <ci>mu</ci>
                <ci>T</ci>
              </apply>
            </apply>
          </apply>
        </math>
      </rateRule>
      <rateRule variable="R">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <plus />
            <apply>
              <times />
              <ci>gamma</ci>
              <ci>T</ci>
            </apply>
            <apply>
              <minus />
              <apply>
                <times />
                <ci>rho</ci>
                <ci>R</ci>
              </apply>
            </apply>
            <apply>
              <minus />
              <apply>
                <times />
                <ci>mu</ci>
                <ci>R</ci>
              </apply>
            </apply>
          </apply>
        </math>
      </rateRule>
    </listOfRules>
  </model>
</sbml>
