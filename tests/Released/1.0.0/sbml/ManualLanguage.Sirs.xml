<?xml version="1.0" encoding="UTF-8"?>
<sbml level="3" version="2" xmlns="http://www.sbml.org/sbml/level3/version2/core">
  <model id="Sirs" name="SIRS with waning immunity">
    <annotation>
      <model source="Author (year)" xmlns="urn:epigen:sbml:1">
        <infected state="I" />
        <range parameter="u" low="0" high="1" />
        <spelling of="Lambda" name="Λ" />
        <spelling of="mu" name="μ" />
        <spelling of="gamma" name="γ" />
        <spelling of="omega" name="ω" />
        <spelling of="beta" name="β" />
        <spelling of="lambda" name="λ" />
      </model>
    </annotation>
    <listOfCompartments>
      <compartment id="population" spatialDimensions="3" size="1" constant="true" />
    </listOfCompartments>
    <listOfSpecies>
      <species id="S" name="susceptible" compartment="population" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false" />
      <species id="I" name="I" compartment="population" initialAmount="5" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false" />
      <species id="R" name="R" compartment="population" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false" />
    </listOfSpecies>
    <listOfParameters>
      <parameter id="Lambda" name="Λ" value="10" constant="true" />
      <parameter id="mu" name="μ" value="0.01" constant="true" />
      <parameter id="gamma" name="γ" value="0.14285714285714285" constant="true" />
      <parameter id="omega" name="ω" value="0.0025" constant="true" />
      <parameter id="beta" name="transmission" value="0.4" constant="true" />
      <parameter id="u" name="effect of masks" value="0.3" constant="true" />
      <parameter id="lambda" name="force of infection" constant="false" />
      <parameter id="N" name="N" constant="false" />
    </listOfParameters>
    <listOfInitialAssignments>
      <initialAssignment symbol="S">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <plus />
            <apply>
              <divide />
              <ci>Lambda</ci>
              <ci>mu</ci>
            </apply>
            <apply>
              <minus />
              <cn>5</cn>
            </apply>
          </apply>
        </math>
      </initialAssignment>
    </listOfInitialAssignments>
    <listOfRules>
      <assignmentRule variable="lambda">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide />
            <apply>
              <times />
              <ci>beta</ci>
              <apply>
                <plus />
                <cn>1</cn>
                <apply>
                  <minus />
                  <ci>u</ci>
                </apply>
              </apply>
              <ci>I</ci>
            </apply>
            <ci>N</ci>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="N">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <plus />
            <ci>S</ci>
            <ci>I</ci>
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
              <minus />
              <apply>
                <times />
                <ci>lambda</ci>
                <ci>S</ci>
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
            <apply>
              <times />
              <ci>omega</ci>
              <ci>R</ci>
            </apply>
          </apply>
        </math>
      </rateRule>
      <rateRule variable="I">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <plus />
            <apply>
              <times />
              <ci>lambda</ci>
              <ci>S</ci>
            </apply>
            <apply>
              <minus />
              <apply>
                <times />
                <apply>
                  <plus />
                  <ci>gamma</ci>
                  <ci>mu</ci>
                </apply>
                <ci>I</ci>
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
              <ci>I</ci>
            </apply>
            <apply>
              <minus />
              <apply>
                <times />
                <apply>
                  <plus />
                  <ci>omega</ci>
                  <ci>mu</ci>
                </apply>
                <ci>R</ci>
              </apply>
            </apply>
          </apply>
        </math>
      </rateRule>
    </listOfRules>
  </model>
</sbml>
