"""What a check leaves the lab to do: questions to answer, problems to put right, and spikes to run."""
